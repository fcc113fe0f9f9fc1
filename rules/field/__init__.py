"""The rules of field work: inspections, backflow tests, meter tests and deadlines."""
