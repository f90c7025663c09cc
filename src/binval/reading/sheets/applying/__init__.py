"""Applying a mapping to grids, which guesses nothing: from tables to the keys of a study."""
