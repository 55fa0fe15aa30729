"""Calibrated error bars, and comparison with published numbers."""
