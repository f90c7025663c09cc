"""Fitness for purpose: comparisons, detection limits and criteria."""
