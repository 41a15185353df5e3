"""A whole scanning table."""

from timing import in_sympy_imports


def run() -> None:
    in_sympy_imports(["sections", "227"], "p-3m1", at_most=4, aim=2)
