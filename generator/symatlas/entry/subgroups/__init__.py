"""Subgroups as users ask for them and get them."""
