"""A method against its reference, and AOAC's statistics."""
