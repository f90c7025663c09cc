"""Tables, messages and prompts."""
