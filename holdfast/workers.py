"""Calculations run in processes beside the server, so that a slow one holds nobody up.

Until `serve` starts them, as in a command or a test, everything runs in the caller.
"""

import gc
import logging
import os
import pickle
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from multiprocessing import get_context, parent_process
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from queue import Empty, Queue
from threading import Lock, Thread, local
from time import monotonic, process_time, thread_time
from traceback import format_exc
from typing import Any, TypeVar

import django
from django.db import close_old_connections
from django.utils.module_loading import import_string

T = TypeVar("T")

# Whether the work in hand counts against an anonymous visitor's allowance. It travels with a job.
rationed: ContextVar[bool] = ContextVar("rationed", default=False)
_hurried: ContextVar[bool] = ContextVar("hurried", default=False)

_delegated = local()
_STUCK_AFTER = 15 * 60  # seconds; the largest permitted job takes a few minutes


class Busy(Exception):
    def __str__(self) -> str:
        return "The server has too much of this work in hand. Try again in a few seconds."


class _TooLong(Exception):
    pass


def expect_long_work() -> None:
    """Called by a job that finds it will take seconds. On a lane for quick jobs, it starts again on a slower one."""
    if _hurried.get():
        raise _TooLong


class _Worker:
    """A process with a pipe of its own, which closes when it dies.

    In a ProcessPoolExecutor all share one pipe, and a worker that dies in mid-answer leaves its reader waiting.
    """

    def __init__(self, niceness: int, warm_up: str) -> None:
        self._niceness, self._warm_up = niceness, warm_up
        self._process: BaseProcess | None = None
        self._retired = False
        self._lock = Lock()
        self.busy_since: float | None = None

    def start(self, only_if_dead: bool = False) -> None:
        """Does nothing to a process that lives."""
        with self._lock:
            if self._retired or (self._process.is_alive() if self._process else only_if_dead):
                return
            if self._process:
                logging.getLogger(__name__).error("A worker process has died, and is started again.")
            context = get_context("spawn")
            self._pipe, far_end = context.Pipe()
            with far_end:
                process = context.Process(target=_serve, args=(far_end, self._niceness, self._warm_up), daemon=True)
                process.start()
            self._process = process

    def ask(self, job: bytes) -> bytes:
        """Raises Busy if the process dies, at whatever moment."""
        if self._process is None:
            self.start()
        self.busy_since = monotonic()
        try:
            if self._retired:
                raise Busy
            pipe = self._pipe
            pipe.send_bytes(job)
            return pipe.recv_bytes()
        except (EOFError, OSError):
            self.kill()
            raise Busy from None
        finally:
            self.busy_since = None

    def kill(self, for_good: bool = False) -> None:
        with self._lock:
            self._retired |= for_good
            if self._process:
                self._process.kill()
                self._process.join()


def _renew(dead: _Worker, idle: Queue[_Worker]) -> None:
    """What killed one has often killed all, and one that is still dying looks alive. So the idle ones go too."""
    others: list[_Worker] = []
    with suppress(Empty):
        while True:
            others.append(idle.get_nowait())
    try:
        for worker in (dead, *others):
            worker.kill()
            worker.start()
    finally:
        for worker in others:
            idle.put(worker)


class Lane:
    """Workers with one queue. Those of a higher `niceness` get the time that the others leave."""

    def __init__(
        self, niceness: int, places: int, slower: "Lane | None" = None, yields_to: "Lane | None" = None
    ) -> None:
        self._niceness, self._slower, self._yields_to = niceness, slower, yields_to
        self._places = places  # few, since a job that waits holds one of the server's threads
        self._jobs = 0
        self._workers: list[_Worker] = []
        self._idle: Queue[_Worker] = Queue()
        self._lock = Lock()

    def start(self, processes: int, warm_up: str = "") -> None:
        """With the dotted name of a function to warm them up, the workers start now; else with the first job."""
        self._workers, self._idle = [_Worker(self._niceness, warm_up) for _ in range(processes)], Queue()
        for worker in self._workers:
            if warm_up:
                worker.start()
            self._idle.put(worker)

    def stop(self) -> None:
        """At once: a job only calculates, so nothing is left half done."""
        stopped, self._workers = self._workers, []
        for worker in stopped:
            worker.kill(for_good=True)

    def revive(self) -> None:
        """Starts the dead again. One that is in a job is left to that job's thread."""
        for worker in self._workers:
            if worker.busy_since is None:
                worker.start(only_if_dead=True)

    @property
    def is_stuck(self) -> bool:
        starts = [worker.busy_since for worker in self._workers]
        return any(start is not None and monotonic() - start > _STUCK_AFTER for start in starts)

    @property
    def is_behind(self) -> bool:
        return self._jobs > len(self._workers)

    def run(self, function: Callable[..., T], *arguments: Any) -> T:
        """The function, its arguments and its outcome must be fit for pickle. Raises Busy if the queue is full."""
        if not self._workers:
            return function(*arguments)
        job, idle = pickle.dumps((rationed.get(), self._slower is not None, function, arguments)), self._idle
        with self._place():
            worker = idle.get()
            try:
                answer = worker.ask(job)
            except Busy:
                _renew(worker, idle)
                raise
            finally:
                idle.put(worker)
        value, error, seconds = pickle.loads(answer)
        _delegated.seconds = getattr(_delegated, "seconds", 0.0) + seconds
        if isinstance(error, _TooLong) and self._slower:
            return self._slower.run(function, *arguments)
        if error:
            try:
                raise error
            finally:
                del error  # its traceback holds this frame, and the cycle would keep a large request in memory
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


BULK = Lane(niceness=15, places=8)  # PDFs, layout searches and long lists
LIVE = Lane(niceness=0, places=64, slower=BULK)  # verdicts
ADVICE = Lane(niceness=19, places=6, yields_to=LIVE)
STUDY = Lane(niceness=17, places=6, yields_to=LIVE)  # plate studies, which would hold advice up for seconds
LANES = (LIVE, BULK, ADVICE, STUDY)


def seconds_worked() -> float:
    """Processor time of this thread, with that of the jobs that it has handed to workers."""
    return thread_time() + getattr(_delegated, "seconds", 0.0)


def yield_to_others(niceness: int) -> None:
    if hasattr(os, "nice"):
        os.nice(niceness)


def _take_only_spare_time() -> None:
    """Linux counts a core as taken even by the nicest process, and so queues two verdicts on the other."""
    if hasattr(os, "SCHED_IDLE"):
        with suppress(OSError):  # a sandbox may forbid it
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))


def freeze_program() -> None:
    """Once the program is loaded: walking all of it for garbage would stall a request by a tenth of a second."""
    gc.freeze()


def _serve(pipe: Connection, niceness: int, warm_up: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the server's to handle
    Thread(target=_end_with_the_server, daemon=True).start()
    django.setup()
    if niceness:
        yield_to_others(niceness)
        _take_only_spare_time()
    if warm_up:
        with suppress(Exception):  # the first job will report it
            import_string(warm_up)()
    freeze_program()
    with suppress(EOFError, ConnectionError):  # the server has gone
        while True:
            pipe.send_bytes(_work(pipe.recv_bytes()))


def _end_with_the_server() -> None:
    if server := parent_process():
        server.join()
        os._exit(0)


def _work(job: bytes) -> bytes:
    """The value, the error and the seconds. An error is returned, not raised, since the time before it counts too."""
    close_old_connections()
    start = process_time()
    try:
        is_rationed, hurried, function, arguments = pickle.loads(job)
        rationed.set(is_rationed)
        _hurried.set(hurried)
        return pickle.dumps((function(*arguments), None, process_time() - start))
    except Exception as error:
        error.add_note(f"In a worker process:\n{format_exc()}")
        return pickle.dumps((None, error, process_time() - start))
