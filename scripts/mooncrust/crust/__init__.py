"""The crust in depth: spectra, layering, pore closure and thickness."""
