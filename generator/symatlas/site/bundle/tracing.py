"""A script for Pyodide. It does every kind of job, and writes the bytecode of the modules that they import.

An import inside a function may lie on a branch that no job takes. So those are made too: all of our own, and those
in every function of a library that a job has called.
"""

import dis
import marshal
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from importlib.machinery import ModuleSpec
from importlib.util import MAGIC_NUMBER
from inspect import CO_NEWLOCALS
from pathlib import Path
from types import CodeType, ModuleType
from zipfile import ZipFile

HOME = Path("/engine")
"""Where the worker unpacks our package."""
_UNCHECKED = MAGIC_NUMBER + b"\1" + bytes(11)
"""The header of bytecode that is not compared with a source (PEP 552)."""
_AS_WRITTEN = ("symatlas/", "pyodide/", "_pyodide/")
"""These keep their assertions and docstrings."""


class Compiler:
    """Imports from archives of sources, and keeps the bytecode."""

    def __init__(self, *archives: ZipFile) -> None:
        self.archives = {path: archive for archive in archives for path in archive.namelist()}
        self.bytecode: dict[str, bytes] = {}

    def path_of(self, module: str) -> str | None:
        stem = module.replace(".", "/")
        return next((path for path in (f"{stem}/__init__.py", f"{stem}.py") if path in self.archives), None)

    def compiled(self, path: str) -> CodeType:
        optimize = 0 if path.startswith(_AS_WRITTEN) else 2
        code = compile(self.archives[path].read(path), path, "exec", dont_inherit=True, optimize=optimize)
        self.bytecode[path] = _UNCHECKED + marshal.dumps(code)
        return code

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if not (source := self.path_of(name)):
            return None
        spec = ModuleSpec(name, self, origin=str(HOME / source), is_package=source.endswith("/__init__.py"))  # type: ignore[arg-type]
        spec.has_location = True
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        """The usual one will do."""

    def exec_module(self, module: ModuleType) -> None:
        assert module.__file__
        exec(self.compiled(Path(module.__file__).relative_to(HOME).as_posix()), vars(module))


def _functions_in(code: CodeType) -> Iterator[CodeType]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from _functions_in(inner)


def _import_all_in(function: CodeType) -> None:
    if not function.co_flags & CO_NEWLOCALS or dis.opmap["IMPORT_NAME"] not in function.co_code[::2]:
        return
    package = function.co_filename.removeprefix(f"{sys.path[1]}/").rpartition("/")[0].replace("/", ".")
    steps = [step for step in dis.get_instructions(function) if step.opname != "EXTENDED_ARG"]
    for level, names, step in zip(steps, steps[1:], steps[2:]):
        if step.opname == "IMPORT_NAME":
            with suppress(ImportError):  # An optional library, or one for another system.
                __import__(step.argval, {"__package__": package}, None, names.argval, level.argval)


def _watch_calls() -> set[CodeType]:
    """A set that gains every function that is called from now on."""
    monitoring, called = vars(sys)["monitoring"], set()  # Pyodide's Python is newer than the oldest that we support.

    def note(code: CodeType, offset: int) -> object:
        called.add(code)
        return monitoring.DISABLE

    monitoring.use_tool_id(monitoring.COVERAGE_ID, "symatlas")
    monitoring.register_callback(monitoring.COVERAGE_ID, monitoring.events.PY_START, note)
    monitoring.set_events(monitoring.COVERAGE_ID, monitoring.events.PY_START)
    return called


def main() -> None:
    ZipFile("data.zip").extractall(HOME)
    compiler = Compiler(ZipFile(sys.path[1]), ZipFile("sources.zip"))
    sys.meta_path.insert(2, compiler)  # After the built-in and the frozen modules.
    called = _watch_calls()

    from symatlas.render.templating import keep_bytecode
    from symatlas.workbench.examples import rehearse

    keep_bytecode(HOME / "symatlas/bundled/bytecode")
    if wrong := list(rehearse()):
        raise RuntimeError(f"the answer is wrong for {wrong[0]}")
    ours = [marshal.loads(code[len(_UNCHECKED) :]) for path, code in compiler.bytecode.items() if "symatlas/" in path]
    functions = called.union(*map(_functions_in, ours))
    for function in sorted(functions, key=lambda code: (code.co_filename, code.co_firstlineno)):
        _import_all_in(function)
    # Pyodide imported these as it started.
    for name, module in sorted(sys.modules.items()):
        path = compiler.path_of(name)
        if path and path not in compiler.bytecode and getattr(module.__spec__, "origin", None) != "frozen":
            compiler.compiled(path)
    with ZipFile("bytecode.zip", "w") as archive:
        for path, content in compiler.bytecode.items():
            archive.writestr(f"{path}c", content)
        for template in HOME.glob("symatlas/bundled/bytecode/*"):
            archive.write(template, template.relative_to(HOME))


if __name__ == "__main__":
    main()
