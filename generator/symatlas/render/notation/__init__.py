"""Spans written out as HTML, as LaTeX, and as data for Typst."""
