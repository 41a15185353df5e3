"""The largest point group's page."""

from timing import in_sympy_imports


def run() -> None:
    in_sympy_imports(["show", "Oh"], "hexaoctahedron", at_most=3, aim=1.5)
