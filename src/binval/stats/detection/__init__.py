"""Detection curves and limits of detection."""
