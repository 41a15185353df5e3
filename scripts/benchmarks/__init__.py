"""One file for each topic of `make bench`."""
