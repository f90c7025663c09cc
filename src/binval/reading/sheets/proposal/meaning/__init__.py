"""What the labels, words and marks of the results mean."""
