"""The study file: YAML in and out, its keys, its checks and its schema."""
