"""The subgroups of a listed or unlisted group: the maximal ones, those of any index, and how positions split."""
