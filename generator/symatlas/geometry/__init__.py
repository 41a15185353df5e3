"""Where things lie in one entry's cell: its origin, its asymmetric unit and its projections."""
