"""From an Analysis to pages."""
