"""Time symatlas, as whole processes from a cold start. Run it with `make bench`, or `make bench TOPIC=tables`.

A topic is a file in `benchmarks/` with a function `run`. `timing` has what they share.
"""

import argparse
import compileall
import os
import pkgutil
import sys
from importlib import import_module
from pathlib import Path

import symatlas


def main() -> None:
    known = [module.name for module in pkgutil.iter_modules([str(Path(__file__).with_name("benchmarks"))])]
    parser = argparse.ArgumentParser(description="Time symatlas, as whole processes from a cold start.")
    parser.add_argument("topics", nargs="*", metavar="TOPIC", help=f"{', '.join(known)}; all of them if none is named")
    topics = parser.parse_args().topics or known
    for topic in topics:
        if topic not in known:
            parser.error(f'"{topic}" is not a topic; choose from {", ".join(known)}.')
    # As pip does on installing; an editable checkout may lack its bytecode.
    compileall.compile_dir(Path(symatlas.__file__).parent, quiet=1)
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}")
    for topic in topics:
        print(f"\n{topic}", flush=True)
        import_module(f"benchmarks.{topic}").run()


if __name__ == "__main__":
    main()
