"""How one structure derives from another: `phases` reads them, `fitting` searches, and `carrying` proves the answer."""
