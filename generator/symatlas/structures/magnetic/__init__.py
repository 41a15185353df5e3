"""Structures with moments. Atoms are placed and moved in the space group that is left when the primes are dropped."""
