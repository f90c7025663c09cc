"""Where the results are: tables, their columns and rows, and the keys to them."""
