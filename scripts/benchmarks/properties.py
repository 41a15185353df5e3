"""What a group allows: modes, and a tensor of rank 4."""

from timing import in_sympy_imports


def run() -> None:
    in_sympy_imports(["modes", "Fd-3m:2", "8a", "16d", "32e"], "A1g + Eg + 3T2g", at_most=3, aim=1.5)
    in_sympy_imports(["tensor", "Fd-3m:2", "elastic"], "3 free components", at_most=3, aim=1.5)
