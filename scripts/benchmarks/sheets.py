"""Typesetting the sheets."""

from timing import FIVE_FAMILIES, SYMATLAS, compared, measure


def run() -> None:
    measure("sheet, 230 space groups", [*SYMATLAS, "sheet", *map(str, range(1, 231)), "--out", "all.pdf"])
    site = measure("build --sheets, 760 entries", [*SYMATLAS, "build", "--sheets", *FIVE_FAMILIES], "760")
    compared(site.seconds, "s", "at most 60; aim: 30")
    compared(site.megabytes, "MB", "at most 1,000")
