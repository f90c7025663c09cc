"""From the rendered page to a file."""
