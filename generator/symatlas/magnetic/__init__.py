"""Groups with time reversal: the model, the 1,651 types, naming, positions and reflections."""
