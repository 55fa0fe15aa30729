"""Figures for the paper."""
