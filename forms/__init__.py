"""Records in, PDF bytes out: one page kit, and one module for each form."""
