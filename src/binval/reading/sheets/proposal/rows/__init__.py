"""The rows that hold no results: headings, totals, captions and notes."""
