"""The role of each label: laboratory, level, method, or one that tells nothing apart."""
