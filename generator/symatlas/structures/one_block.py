"""The one structure of a file that a command works on."""

from symatlas.errors import FileError
from symatlas.read.spelling import either, quoted
from symatlas.structures.files.structure import DataBlock

_MOST_NAMES = 10


def one_block(found: list[DataBlock | FileError], name: str | None, option: str = "--block") -> DataBlock:
    """The only one, or the named one. A bad block might have been meant, so it counts as another."""
    faults = [fault for fault in found if isinstance(fault, FileError)]
    blocks = [block for block in found if isinstance(block, DataBlock)]
    blocks = [block for block in blocks if block.atoms] or blocks
    wanted = name and name.lower().removeprefix("data_")
    chosen = [block for block in blocks if name is None or (block.name or "").lower() in (wanted, name.lower())]
    if len(chosen) == 1 and (name or not faults):
        return chosen[0]
    if not blocks:
        raise faults[0]
    labels = list(dict.fromkeys(quoted(block.name) for block in blocks if block.name))
    names = either(labels[:_MOST_NAMES] + ["another"] * (len(labels) > _MOST_NAMES))
    if name and chosen:
        raise FileError(
            f"{len(chosen)} data blocks are named {quoted(name)}; put the one that you want in its own file."
        )
    lack = f"There is no structure named {quoted(name)}" if name else f"The file has {len(blocks)} structures"
    if faults and (name or len(blocks) == 1):
        raise FileError(f"{faults[0]} To go on without that block, give {option} {names}.")
    raise FileError(f"{lack}; give {option} {names}." if names else f"{lack}; this format has no data blocks.")
