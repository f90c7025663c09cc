"""Checking that a dossier, or an archive, still follows from its data."""
