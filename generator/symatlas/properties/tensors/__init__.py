"""The form that symmetry gives a tensor: its Jahn symbol, the Cartesian frame, and the invariants in that frame."""
