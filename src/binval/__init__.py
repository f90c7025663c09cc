"""Validation dossiers for yes/no test methods."""
