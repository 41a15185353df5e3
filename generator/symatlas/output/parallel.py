"""Many jobs, spread over the processor's cores."""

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

from symatlas.errors import SymatlasError

T = TypeVar("T")
Job = TypeVar("Job")
WORKERS_VARIABLE = "SYMATLAS_WORKERS"
_BATCH = 12


def worker_count() -> int:
    if text := os.environ.get(WORKERS_VARIABLE):
        if not (text.isascii() and text.isdigit() and len(text) < 5 and int(text)):
            raise SymatlasError(f"{WORKERS_VARIABLE} must be a whole number from 1 to 9999.")
        return int(text)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _batches(jobs: Sequence[Job], kin: Callable[[Job], object]) -> list[list[Job]]:
    batches: list[list[Job]] = [[]]
    for _, alike in groupby(jobs, kin):
        if len(batches[-1]) >= _BATCH:
            batches.append([])
        batches[-1] += alike
    return batches


def _work(function: Callable[[Job], T], jobs: Sequence[Job]) -> list[T]:
    return list(map(function, jobs))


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


def spread(
    function: Callable[[Job], T], jobs: Sequence[Job], kin: Callable[[Job], object] = id, typesetting: bool = False
) -> Iterator[T]:
    """`function` of each job, in order. The function, the jobs and the results must be picklable.

    Neighbours of one `kin` share most of their work, so they go to one worker.
    Workers for `typesetting` start afresh: a fork of a process that has run Typst would wait for threads that it lacks.
    """
    batches = _batches(jobs, kin)
    workers = min(worker_count(), len(batches), 61)  # Windows allows no more.
    if workers <= 1:
        yield from map(function, jobs)
        return
    context = multiprocessing.get_context("spawn" if typesetting else None)
    pool = ProcessPoolExecutor(workers, context, _start_worker, (gc.get_threshold(),))
    try:
        yield from chain.from_iterable(pool.map(partial(_work, function), batches))
    except BrokenProcessPool:
        raise SymatlasError(f"A worker was killed; if memory is short, set {WORKERS_VARIABLE}=1.") from None
    finally:
        pool.shutdown(cancel_futures=True)
