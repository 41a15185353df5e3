"""A point group in one setting, and the blocks of its page."""
