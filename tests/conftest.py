"""What is made once in a run, and how `pytest -n auto --dist loadfile` deals out the files."""

import gc
import os

import pytest
from filelock import FileLock
from xdist.scheduler import LoadFileScheduling

from support import in_process, symatlas

pytest.register_assert_rewrite("lookups")

# As in the command: the engine makes next to no cycles, so looking for them is mostly waste.
gc.set_threshold(200_000, 50, 100)

ENTRY_FAMILIES = ("space", "layer", "rod", "plane", "frieze")
ELSEWHERE = {"PYTHONHASHSEED": "1", "LC_ALL": "C", "TZ": "Asia/Tokyo", "PYTHONUTF8": "0"}

TOGETHER = {
    "every entry, derived": (
        *("tests/entry/", "tests/geometry/", "tests/relations/", "tests/site/", "tests/render/diagrams/"),
        *("tests/cli/test_export.py", "tests/read/test_paste_back.py", "tests/render/test_solid.py"),
    ),
}
"""Files that need the same costly thing in memory, which each process makes once."""


class SharingScheduling(LoadFileScheduling):
    """Files that share work go to one process. These sets have many tests, so xdist also starts them early."""

    def _split_scope(self, nodeid):
        shared = (work for work, paths in TOGETHER.items() if nodeid.startswith(paths))
        return next(shared, super()._split_scope(nodeid))


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    return SharingScheduling(config, log) if config.getoption("dist") == "loadfile" else None


@pytest.fixture(scope="session", autouse=True)
def one_worker():
    """Commands work in the test's process, where what they derive is kept. A test of workers asks for more."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SYMATLAS_WORKERS", "1")
        yield


@pytest.fixture(scope="session")
def made_once(tmp_path_factory):
    """`made_once(name, make)` is a folder that `make(folder)` fills once for all processes. Copy it to change it."""
    own = tmp_path_factory.getbasetemp()
    root = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "once"

    def folder_of(name, make):
        folder, done = root / name, root / f"{name}.done"
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(root / f"{name}.lock"):
            if not done.exists():
                make(folder)
                done.touch()
        return folder

    return folder_of


@pytest.fixture(scope="session")
def whole_site(made_once):
    """The site of all 760 entries."""

    def make(folder):
        with pytest.MonkeyPatch.context() as patch:
            patch.chdir(folder)
            result = in_process("build", *ENTRY_FAMILIES)
        assert result.returncode == 0, result.stderr
        assert result.stderr.splitlines() == [f"Deriving pages: {done} of 760" for done in (190, 380, 570, 760)]

    return made_once("whole", make) / "site"


@pytest.fixture(scope="session")
def exported(made_once):
    """Made in other surroundings than the pinned digests were, so that the two agree only if these do not count."""

    def make(folder):
        (folder / "notes.txt").write_text("mine")
        result = symatlas("export", folder, *ENTRY_FAMILIES, env=os.environ | ELSEWHERE | {"SYMATLAS_WORKERS": "2"})
        assert result.returncode == 0, result.stderr
        assert "760 of 760" in result.stderr
        assert (folder / "notes.txt").read_text() == "mine"

    return made_once("export", make)
