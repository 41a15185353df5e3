"""Subgroups and supergroups in words."""
