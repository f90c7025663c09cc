"""The rows of a table that hold no results."""
