"""Planning a study that has yet to be run."""
