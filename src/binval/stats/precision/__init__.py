"""Repeatability and reproducibility: the estimates, their intervals, and other measures."""
