"""What the headings of columns say, before any column has a role."""
