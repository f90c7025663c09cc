"""What one text suggests on its own: a cell, a heading, or a label."""
