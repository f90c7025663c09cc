"""YAML as text that knows its lines, and keys with kinds of value: for studies and mappings."""
