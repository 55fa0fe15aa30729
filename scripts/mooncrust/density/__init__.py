"""Bulk density and porosity in moving caps."""
