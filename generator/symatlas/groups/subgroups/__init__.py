"""The maximal subgroups of one group, from its operations alone."""
