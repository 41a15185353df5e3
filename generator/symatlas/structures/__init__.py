"""Atoms in a cell. Outside the drawings, these are the only floats."""
