"""Calculations run in processes beside the server, so that a slow one holds nobody up.

Until `serve` starts them, as in a command or a test, everything runs in the caller.
"""

import gc
import logging
import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from multiprocessing import get_context, parent_process
from threading import Lock, Thread, local
from time import process_time, thread_time
from traceback import format_exc
from typing import Any, TypeVar

import django
from django.db import DatabaseError, close_old_connections
from django.utils.module_loading import import_string

T = TypeVar("T")

# Whether the work in hand counts against an anonymous visitor's allowance. It travels with a job.
rationed: ContextVar[bool] = ContextVar("rationed", default=False)
_hurried: ContextVar[bool] = ContextVar("hurried", default=False)

_delegated = local()


class Busy(Exception):
    def __str__(self) -> str:
        return "The server has too much of this work in hand. Try again in a few seconds."


class _TooLong(Exception):
    pass


def expect_long_work() -> None:
    """Called by a job that finds it will take seconds. On a lane for quick jobs, it starts again on a slower one."""
    if _hurried.get():
        raise _TooLong


class Lane:
    """Workers with one queue. Those of a higher `niceness` get the time that the others leave."""

    def __init__(
        self, niceness: int, places: int, slower: "Lane | None" = None, yields_to: "Lane | None" = None
    ) -> None:
        self._niceness, self._slower, self._yields_to = niceness, slower, yields_to
        self._places = places  # few, since a job that waits holds one of the server's threads
        self._jobs = self._processes = 0
        self._warm_up = ""
        self._pool: ProcessPoolExecutor | None = None
        self._lock = Lock()

    def start(self, processes: int, warm_up: str = "") -> None:
        """With the dotted name of a function to warm them up, the workers start now; else with the first job."""
        self._processes, self._warm_up = processes, warm_up
        self._pool = ProcessPoolExecutor(processes, get_context("spawn"), _begin, (self._niceness, warm_up))
        for _ in range(processes if warm_up else 0):
            self._pool.submit(int)  # a pool starts a process only for a job

    def stop(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None

    @property
    def is_behind(self) -> bool:
        return self._jobs > self._processes

    def run(self, function: Callable[..., T], *arguments: Any) -> T:
        """The function, its arguments and its outcome must be fit for pickle. Raises Busy if the queue is full."""
        if (pool := self._pool) is None:
            return function(*arguments)
        with self._place():
            try:
                job = pool.submit(_work, rationed.get(), self._slower is not None, function, arguments)
                value, error, seconds = job.result()
            except BrokenProcessPool:
                self._replace(pool)
                raise Busy from None
        _delegated.seconds = getattr(_delegated, "seconds", 0.0) + seconds
        if isinstance(error, _TooLong) and self._slower:
            return self._slower.run(function, *arguments)
        if error:
            raise error
        return value

    @contextmanager
    def _place(self) -> Iterator[None]:
        """Anonymous visitors can fill only a part of the queue."""
        places = max(2, self._places // 4) if rationed.get() else self._places
        with self._lock:
            if self._jobs >= places or (self._yields_to and self._yields_to.is_behind):
                raise Busy
            self._jobs += 1
        try:
            yield
        finally:
            with self._lock:
                self._jobs -= 1

    def _replace(self, broken: ProcessPoolExecutor) -> None:
        with self._lock:
            if self._pool is broken:
                logging.getLogger(__name__).error("A worker process has died, and is started again.")
                self.start(self._processes, self._warm_up)


BULK = Lane(niceness=15, places=8)  # PDFs, layout searches and long lists
LIVE = Lane(niceness=0, places=64, slower=BULK)  # verdicts
ADVICE = Lane(niceness=19, places=6, yields_to=LIVE)


def seconds_worked() -> float:
    """Processor time of this thread, with that of the jobs that it has handed to workers."""
    return thread_time() + getattr(_delegated, "seconds", 0.0)


def yield_to_others(niceness: int) -> None:
    if hasattr(os, "nice"):
        os.nice(niceness)


def freeze_program() -> None:
    """Once the program is loaded: walking all of it for garbage would stall a request by a tenth of a second."""
    gc.freeze()


def _begin(niceness: int, warm_up: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the server's to handle
    Thread(target=_end_with_the_server, daemon=True).start()
    django.setup()
    yield_to_others(niceness)
    if warm_up:
        with suppress(DatabaseError):  # the first job will report it
            import_string(warm_up)()
    freeze_program()


def _end_with_the_server() -> None:
    if server := parent_process():
        server.join()
        os._exit(0)


def _work(
    is_rationed: bool, hurried: bool, function: Callable[..., Any], arguments: tuple[Any, ...]
) -> tuple[Any, Any, float]:
    """An error is returned, not raised, since the time before it counts too."""
    rationed.set(is_rationed)
    _hurried.set(hurried)
    close_old_connections()
    start = process_time()
    try:
        return function(*arguments), None, process_time() - start
    except Exception as error:
        error.add_note(f"In a worker process:\n{format_exc()}")
        return None, error, process_time() - start
