"""Mathematics on the sphere: harmonics, grids, filters, caps and tapers."""
