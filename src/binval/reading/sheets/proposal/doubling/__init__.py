"""Results that stand twice, as copies, repeats or sums."""
