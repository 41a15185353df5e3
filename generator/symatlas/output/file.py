"""One file, replaced only by a complete one."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from symatlas.errors import OutputError

_REASONS = {
    errno.ENOSPC: "the disk is full",
    errno.ENOENT: "its folder does not exist",
    errno.ENOTDIR: "part of the path is a file, not a folder",
    errno.EISDIR: "it is a folder, not a file",
}


def refusal(path: Path, reason: str) -> OutputError:
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(path))
    return OutputError(f'Cannot write "{shown}": {reason}.')


@contextmanager
def reported(path: Path) -> Iterator[None]:
    """Turns the system's errors into one sentence about `path`."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise refusal(path, _REASONS.get(error.errno or 0) or (error.strerror or str(error)).lower()) from error


def encoded(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


def _is_stream(path: Path) -> bool:
    """A device or a pipe, such as /dev/stdout, is written to and never replaced."""
    return path.exists() and not path.is_file() and not path.is_dir()


@contextmanager
def _draft(target: Path) -> Iterator[Path]:
    """An empty file beside the target, with the permissions that the target has or would get."""
    if target.is_symlink():
        raise OSError(errno.ELOOP, os.strerror(errno.ELOOP))
    if target.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, "it is read-only")
    draft = target.with_name(f".symatlas-{secrets.token_hex(8)}.part")
    try:
        draft.touch(exist_ok=False)
        if target.exists():
            shutil.copymode(target, draft)
        yield draft
    finally:
        draft.unlink(missing_ok=True)


def check_writable(path: Path) -> None:
    """Raise now, before long work, what `write_file` would raise for want of a folder or a permission."""
    with reported(path):
        if not _is_stream(path):
            with _draft(Path(os.path.realpath(path))):
                pass


def write_file(path: Path, content: str | bytes) -> None:
    """Text is written as UTF-8. A symbolic link stays a link, and the file that it names is replaced."""
    with reported(path):
        if _is_stream(path):
            path.write_bytes(encoded(content))
            return
        target = Path(os.path.realpath(path))
        with _draft(target) as draft:
            with draft.open("wb") as stream:
                stream.write(encoded(content))
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
