"""The group of a set of atoms, whatever their file states."""
