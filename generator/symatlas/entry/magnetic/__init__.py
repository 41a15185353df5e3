"""The public object of a magnetic group, its blocks, and the look-up from a name."""
