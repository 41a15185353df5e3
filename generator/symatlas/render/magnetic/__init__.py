"""What only a magnetic group's page has: its look-up for a reflection, its magCIF, and the index."""
