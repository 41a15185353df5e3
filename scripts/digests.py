"""Pin the JSON of every page, one file for each kind. Run it after a deliberate change to the tables."""

import hashlib
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import symatlas
from symatlas.kinds import kinds, listed
from symatlas.render.export import file_name


def main(names: list[str]) -> None:
    for kind in kinds():
        if kind.families and (kind.name in names or not names):
            with TemporaryDirectory() as folder:
                symatlas.export(folder, kind.families)
                files = sorted(file_name(row.id) for row in listed(kind.families))
                lines = [f"{hashlib.sha256(Path(folder, name).read_bytes()).hexdigest()}  {name}\n" for name in files]
            Path(kind.digests_file).write_bytes("".join(lines).encode())


if __name__ == "__main__":
    main(sys.argv[1:])
