"""The tests for a laboratory effect, the rule that chooses one, and screening."""
