"""Porosity of impact basins and of drawn regions."""
