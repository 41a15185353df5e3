"""How `pytest -n auto --dist loadfile` deals out the files."""

import pytest
from xdist.scheduler import LoadFileScheduling

pytest.register_assert_rewrite("lookups")

TOGETHER = {
    "the browser's site": ("tests/browser/",),
    "the diagrams of every entry": ("tests/render/diagrams/",),
    "the subgroups of every entry": ("tests/relations/", "tests/read/test_paste_back.py", "tests/cli/test_export.py"),
}
"""Files that need the same costly thing, which each process makes once."""


class SharingScheduling(LoadFileScheduling):
    """Files that share work go to one process. These sets have many tests, so xdist also starts them early."""

    def _split_scope(self, nodeid):
        shared = (work for work, paths in TOGETHER.items() if nodeid.startswith(paths))
        return next(shared, super()._split_scope(nodeid))


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    return SharingScheduling(config, log) if config.getoption("dist") == "loadfile" else None
