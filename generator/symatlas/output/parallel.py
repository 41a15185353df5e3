"""Work on many entries, spread over the processor's cores."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from itertools import chain, groupby
from typing import TypeVar

from symatlas.catalogue.settings import Setting, setting
from symatlas.entry.entry import Entry
from symatlas.errors import SymatlasError

T = TypeVar("T")
WORKERS_VARIABLE = "SYMATLAS_WORKERS"
_BATCH = 12


def worker_count() -> int:
    if text := os.environ.get(WORKERS_VARIABLE):
        if not (text.isascii() and text.isdigit() and len(text) < 5 and int(text)):
            raise SymatlasError(f"{WORKERS_VARIABLE} must be a whole number from 1 to 9999.")
        return int(text)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _batches(settings: Sequence[Setting]) -> list[list[str]]:
    """Runs of neighbours, with the settings of one type together, since they share most of their work."""
    batches: list[list[str]] = [[]]
    for _, same_type in groupby(settings, lambda found: (found.family, found.number)):
        if len(batches[-1]) >= _BATCH:
            batches.append([])
        batches[-1] += [found.id for found in same_type]
    return batches


def _work(function: Callable[[Entry], T], ids: Sequence[str]) -> list[T]:
    return [function(Entry.of_setting(setting(entry_id))) for entry_id in ids]


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _start_worker(collection: tuple[int, int, int]) -> None:
    gc.set_threshold(*collection)  # Only a fork inherits it.
    # Ctrl-C reaches the whole process group; only the parent should answer it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if hasattr(os, "setpgrp"):
        os.setpgrp()  # Out of reach of a group's SIGTERM: a worker killed while it sends a result hangs the pool.
    os.environ["RAYON_NUM_THREADS"] = "1"  # Typst's own threads would only contend with the other workers.
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def map_entries(function: Callable[[Entry], T], settings: Sequence[Setting], typesetting: bool = False) -> Iterator[T]:
    """`function` of each setting's entry, in order. The function and its results must be picklable.

    Workers for `typesetting` start afresh: a fork of a process that has run Typst would wait for threads that it lacks.
    """
    batches = _batches(settings)
    workers = min(worker_count(), len(batches), 61)  # Windows allows no more.
    if workers == 1:
        yield from (function(Entry.of_setting(found)) for found in settings)
        return
    context = multiprocessing.get_context("spawn" if typesetting else None)
    pool = ProcessPoolExecutor(workers, context, _start_worker, (gc.get_threshold(),))
    try:
        yield from chain.from_iterable(pool.map(partial(_work, function), batches))
    except BrokenProcessPool:
        raise SymatlasError(f"A worker was killed; if memory is short, set {WORKERS_VARIABLE}=1.") from None
    finally:
        pool.shutdown(cancel_futures=True)
