"""The scanning tables: the symmetry of the planes through a space group, and of the lines in a layer group."""
