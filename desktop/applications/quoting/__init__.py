"""The live quote, and the fields that it depends on."""
