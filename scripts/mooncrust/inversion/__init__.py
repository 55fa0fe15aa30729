"""Three-dimensional density inversion and radial lineations."""
