"""Field work: jobs, reports, meters, backflow assemblies and breaches."""
