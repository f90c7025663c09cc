"""What was measured: the model, and the readers that build it."""
