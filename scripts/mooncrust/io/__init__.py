"""Files, formats and downloads."""
