"""Spreading work over the machine's cores."""

import atexit
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import Any, Generic, Self, TypeAlias, TypeVar

from generator.origins import describe_error
from solvers.core import TriposError

Shared = TypeVar("Shared")
Job = TypeVar("Job")
Result = TypeVar("Result")

# Given a label and a total, it yields a function to call with each amount of work done.
Progress: TypeAlias = Callable[[str, int], AbstractContextManager[Callable[[int], None]]]

# A process takes about a second to start, which a small class does not repay.
_CANDIDATES_PER_PROCESS = 16
_shared: Any = None


def no_progress(label: str, total: int) -> AbstractContextManager[Callable[[int], None]]:
    return nullcontext(lambda done: None)


def collect_garbage_rarely() -> None:
    """Replays make and drop objects by the million, and at its usual pace the collector takes a fifth of the time."""
    gc.set_threshold(50_000, 20, 50)
    # The last collection, of memory that is about to be given back anyway, can take most of a second.
    atexit.register(gc.freeze)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def processes_for(candidates: int) -> int:
    # Windows allows a pool no more than 61.
    return max(1, min(cores(), candidates // _CANDIDATES_PER_PROCESS, 61))


def batches(jobs: Sequence[Job], processes: int, largest: int) -> list[Sequence[Job]]:
    """Even batches, the same number for each process."""
    count = processes * -(-len(jobs) // (processes * largest))
    size = -(-len(jobs) // max(1, count))
    return [jobs[start : start + size] for start in range(0, len(jobs), size or 1)]


def _start(shared: object) -> None:
    global _shared
    _shared = shared
    collect_garbage_rarely()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)


def _call(function: Callable[[Any, Job], Result], job: Job) -> Result:
    try:
        return function(_shared, job)
    except Exception as error:
        # The traceback does not survive the journey back.
        if located := describe_error(error):
            raise TriposError(located) from None
        raise


class Workers(Generic[Shared]):
    """Calls function(shared, job) for each job. `shared` is sent to each process once."""

    def __init__(self, shared: Shared, processes: int) -> None:
        self.processes = processes
        self._shared = shared
        context = multiprocessing.get_context("spawn")
        self._pool = ProcessPoolExecutor(processes, context, _start, (shared,)) if processes > 1 else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def map(self, function: Callable[[Shared, Job], Result], jobs: Iterable[Job]) -> Iterator[Result]:
        if self._pool is None:
            return (function(self._shared, job) for job in jobs)
        return self._pool.map(partial(_call, function), jobs)
