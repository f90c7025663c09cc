"""Jinja, its sandbox and house styles: from an Analysis to HTML."""
