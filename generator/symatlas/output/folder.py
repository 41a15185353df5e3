"""A folder of generated files, replaced as a whole, among files that may be someone else's.

The new files are made in a hidden folder inside the destination, so on the same disk, and are moved into place only
when all are there. A manifest says which files are ours. Each kind of output has its own, so that a site and an
export can share a folder.
"""

import os
import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from symatlas.output import manifest
from symatlas.output.file import encoded, refusal, reported, write_file
from symatlas.output.manifest import Manifest

_WORKSHOP = ".symatlas-unfinished"
_LOCK = "lock"

Notify = Callable[[str], None]


def _ignore(notice: str) -> None:
    """For callers with nobody to tell."""


def _manifest_path(folder: Path, kind: str) -> Path:
    return folder / f".symatlas-{kind}"


def written_files(folder: Path, kind: str) -> list[str]:
    """The paths, within the folder, of what the last run of this kind wrote."""
    return sorted(manifest.read(_manifest_path(folder, kind)) or ())


@contextmanager
def replacing_folder(folder: Path, kind: str, names: Iterable[str] = (), notify: Notify = _ignore) -> Iterator[Path]:
    """Yields an empty folder to fill. If the block ends well, its files replace the last run's in `folder`.

    `kind` is a word such as "site". `names` are paths that will be written, as far as they are known: a foreign file
    at one of them is then refused before the work rather than after it.
    `notify` hears of files that were set aside or removed.
    """
    with reported(folder), _made(folder), _workshop(folder) as workshop:
        ours = manifest.read(_manifest_path(folder, kind))
        if ours is None:
            raise _in_the_way(folder, _manifest_path(folder, kind))
        for name in names:
            _check_place(folder, name, ours)
        (workshop / "new").mkdir()
        yield (workshop / "new").absolute()
        for notice in _install(workshop, folder, kind, ours):
            notify(notice)


def write_folder(
    folder: Path,
    kind: str,
    files: Mapping[str, str | bytes] | Iterable[tuple[str, str | bytes]],
    notify: Notify = _ignore,
) -> None:
    """Replace the last run's files by these (path, content) pairs, which are drawn once the folder is checked."""
    with replacing_folder(folder, kind, notify=notify) as new:
        for name, content in files.items() if isinstance(files, Mapping) else files:
            if not manifest.is_inside(name):
                raise ValueError(f"{name!r} is not a path within a folder")
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).write_bytes(encoded(content))


def _in_the_way(folder: Path, path: Path) -> Exception:
    name = path.relative_to(folder).as_posix()
    return refusal(folder, f"it holds {name}, which symatlas did not write; move that away or choose another folder")


def _missing_folders(folder: Path) -> list[Path]:
    """The folder and those above it that do not exist yet, from the top down."""
    return [path for path in (*reversed(folder.parents), folder) if not os.path.lexists(path)]


@contextmanager
def _made(folder: Path) -> Iterator[None]:
    """The folder, made if need be, and removed again if the work fails."""
    with ExitStack() as undo:
        for path in _missing_folders(folder):
            undo.callback(_remove_if_empty, path)
            path.mkdir(exist_ok=True)
        if not folder.is_dir():
            raise refusal(folder, "it is not a folder")
        yield
        undo.pop_all()


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


@contextmanager
def _workshop(folder: Path) -> Iterator[Path]:
    """The hidden folder, locked against a second run, and cleared of what a killed run left."""
    workshop = folder / _WORKSHOP
    if workshop.is_symlink() or workshop.is_file():
        raise _in_the_way(folder, workshop)
    workshop.mkdir(exist_ok=True)
    if any(workshop.iterdir()) and not (workshop / _LOCK).is_file():
        raise _in_the_way(folder, workshop)
    with ExitStack() as held:
        held.callback(_remove_if_empty, workshop)
        held.enter_context(_locked(workshop / _LOCK, folder))
        held.callback(_clear, workshop)
        _clear(workshop)
        yield workshop


@contextmanager
def _locked(path: Path, folder: Path) -> Iterator[None]:
    """A lock that ends with this process, however it ends. Where the disk has no such locks, we go without."""
    from filelock import FileLock, Timeout  # Late: it is slow to load, and most commands write no folder.

    lock = FileLock(path, blocking=False, fallback_to_soft=False)
    try:
        lock.acquire()
    except Timeout:
        raise refusal(folder, "another symatlas command is writing there") from None
    except (NotImplementedError, OSError):
        path.touch()  # It also marks the hidden folder as ours.
    try:
        yield
    finally:
        # While it is held, or we might remove the next run's. Windows refuses, and there the release removes it.
        with suppress(OSError):
            path.unlink()
        lock.release()


def _clear(workshop: Path) -> None:
    for name in ("new", "old"):
        shutil.rmtree(workshop / name, ignore_errors=True)


def _obstacle(folder: Path, name: str) -> Path | None:
    """A link, a file where the name needs a folder, or a folder where it needs a file. We write none of these."""
    *above, last = name.split("/")
    for part in above:
        folder = folder / part
        if folder.is_symlink() or (folder.exists() and not folder.is_dir()):
            return folder
    path = folder / last
    return path if path.is_symlink() or (path.exists() and not path.is_file()) else None


def _check_place(folder: Path, name: str, ours: Manifest, digest: str | None = None) -> None:
    """A foreign file is in the way unless it is just what we would write."""
    if obstacle := _obstacle(folder, name):
        raise _in_the_way(folder, obstacle)
    path = folder / name
    if name not in ours and path.exists() and not manifest.has_digest(path, digest):
        raise _in_the_way(folder, path)


def _holds(folder: Path, name: str, *digests: str | None) -> bool:
    return not _obstacle(folder, name) and (folder / name).exists() and manifest.has_digest(folder / name, *digests)


def _move(source: Path, target: Path, undo: ExitStack) -> None:
    def back() -> None:
        if not source.exists():
            target.replace(source)

    # The way back is noted first, since an interruption may come between any two steps.
    undo.callback(back)
    source.replace(target)


def _unused_name(path: Path) -> Path:
    names = (path.with_name(f"{path.name}.edited{number or ''}") for number in count())
    return next(name for name in names if not os.path.lexists(name))


def _install(workshop: Path, folder: Path, kind: str, ours: Manifest) -> list[str]:
    """Returns notices."""
    new = manifest.of_folder(workshop / "new")
    for name, digest in sorted(new.items()):
        _check_place(folder, name, ours, digest)
    current = {name: manifest.digest(folder / name) for name in new if (folder / name).exists()}
    changed = [name for name, digest in sorted(new.items()) if current.get(name) != digest]
    # A stale file that someone has edited is theirs now.
    stale = [name for name, digest in ours.items() if name not in new and _holds(folder, name, digest)]
    notices = [f"Removed {len(stale)} files of the last {kind} that this one does not have."] if stale else []
    listing, old = _manifest_path(folder, kind), workshop / "old"
    old.mkdir()
    with ExitStack() as undo:
        if listing.exists():
            shutil.copy2(listing, old / "manifest")
            undo.callback((old / "manifest").replace, listing)
        else:
            undo.callback(listing.unlink, missing_ok=True)
        # Should the process be killed outright, the next run knows the files of both as ours.
        write_file(listing, manifest.dumps(ours | new))
        for place, name in enumerate(changed + stale):
            for path in _missing_folders((folder / name).parent):
                undo.callback(_remove_if_empty, path)
                path.mkdir()
            if _holds(folder, name, ours.get(name), new.get(name)):
                _move(folder / name, old / str(place), undo)
            elif (folder / name).exists():
                kept = _unused_name(folder / name)
                _move(folder / name, kept, undo)
                notices.append(f"{name} was edited after symatlas wrote it; that version is now {kept.name}.")
            if name in new:
                _move(workshop / "new" / name, folder / name, undo)
        write_file(listing, manifest.dumps(new))
        undo.pop_all()
    for emptied in sorted({path for name in stale for path in Path(name).parents[:-1]}, reverse=True):
        _remove_if_empty(folder / emptied)
    return notices
