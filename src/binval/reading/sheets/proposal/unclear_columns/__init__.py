"""Columns whose role is asked about, or that are refused."""
