"""The Bärnighausen tree of a comparison."""
