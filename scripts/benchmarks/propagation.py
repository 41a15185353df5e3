"""The magnetic subgroups for a propagation vector."""

from timing import in_sympy_imports


def run() -> None:
    in_sympy_imports(["subgroups", "136", "--k", "0,0,0"], "91 conjugacy classes", at_most=8, aim=3)
