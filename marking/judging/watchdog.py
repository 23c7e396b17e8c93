"""Stopping a solver that a student's values have sent round a loop for ever."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Overran(BaseException):
    """Not an Exception, so that neither a replay nor a solver's own handler swallows it."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raises Overran in the calling thread. A signal would serve only the main thread, and not on Windows."""
    thread, lock, running = ctypes.c_ulong(threading.get_ident()), threading.Lock(), True

    def interrupt() -> None:
        with lock:
            if running:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(Overran))

    timer = threading.Timer(seconds, interrupt)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        with lock:
            running = False
        timer.cancel()
