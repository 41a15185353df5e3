import ast

from support import ROOT

PACKAGE = ROOT / "generator/symatlas"
LAYERS = [
    *["algebra", "groups", "catalogue", "relations", "properties", "magnetic"],
    *["geometry", "notation", "read", "entry", "structures"],
    *["render", "kinds", "output", "workbench", "site", "scans", "api", "cli", "__main__"],
]
FREE = ["errors", "resources", "__version__"]
ORACLES = {"spglib", "moyopy", "numpy", "scipy"}
"""For tests only. The search is our own, as moyopy's loses symmetry in noisy cells; the browser has none of these."""
FROM_GEMMI = {"cif", "GruberVector", "Element", "read_pdb_string", "Mat33", "UnitCell"}
"""File syntax and cell metrics; never its symmetry tables."""


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import, which this check cannot follow"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_run_one_way():
    order = FREE + LAYERS
    for path in PACKAGE.rglob("*.py"):
        layer = path.relative_to(PACKAGE).with_suffix("").parts[0]
        if layer != "__init__":
            for package, *inner in imports(path):
                if package == "symatlas":
                    assert order.index(inner[0]) <= order.index(layer), f"{path} imports {inner[0]}"


def test_the_product_asks_no_other_program_for_an_answer():
    for path in PACKAGE.rglob("*.py"):
        for package, *inner in imports(path):
            assert package not in ORACLES, path
            assert package != "gemmi" or (inner and inner[0] in FROM_GEMMI), (
                f"{path} may take only {FROM_GEMMI} from gemmi"
            )
