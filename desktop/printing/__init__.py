"""Previewing, printing and saving PDFs."""
