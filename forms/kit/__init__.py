"""The page kit. A form yields its parts from here, and `build_pdf` sets them on pages."""
