"""Each file format as grids of shown text, with no notion of a study."""
