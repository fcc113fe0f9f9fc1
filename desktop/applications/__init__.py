"""Taking an application and seeing it through."""
