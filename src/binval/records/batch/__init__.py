"""Dossiers for many studies in one folder, with an index and a summary."""
