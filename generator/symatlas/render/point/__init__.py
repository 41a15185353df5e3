"""What only a point group has: stereograms, solids, and the graph of all types."""
