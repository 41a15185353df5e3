"""The answer of a search for subgroups. Each of `text`, `json`, `svg` and `html` has a `document`."""
