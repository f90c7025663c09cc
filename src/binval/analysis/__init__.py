"""From a Study to an Analysis, of which every output is a view."""
