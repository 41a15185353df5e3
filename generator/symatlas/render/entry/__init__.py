"""What only an entry has: its page on the screen, its table for a paper, its CIF, its figure and its index."""
