"""The text of one cell or value: results, counts, quantities, dates and names."""
