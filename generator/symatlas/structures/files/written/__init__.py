"""A structure as the text of a file."""
