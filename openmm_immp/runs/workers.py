"""Where segments run when the user gives no executor."""

import multiprocessing
import os
import queue
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

from tqdm import tqdm


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class ThisProcess(Executor):
    """Runs each task at once, in the caller."""

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        try:
            future.set_result(fn(*args, **kwargs))
        except Exception as error:
            future.set_exception(error)
        return future


class LocalProcesses(Executor):
    """A process pool in which a worker that dies takes only its own task along, and is replaced.

    Workers end at once when the pool shuts down or its process is killed.
    """

    def __init__(self, count: int) -> None:
        self._cores_each = max(1, available_cores() // count)
        self._lifeline, self._held_end = multiprocessing.Pipe(duplex=False)
        self._threads = ThreadPoolExecutor(count, initializer=_block_interrupts)
        # Last in, first out: the worker that has just finished is the one that is warm.
        self._idle: queue.LifoQueue[ProcessPoolExecutor] = queue.LifoQueue()
        for _ in range(count):
            self._idle.put(self._new_worker())

    def _new_worker(self) -> ProcessPoolExecutor:
        spawn = multiprocessing.get_context("spawn")  # Neither OpenMM's threads nor a GPU survive a fork.
        return ProcessPoolExecutor(1, spawn, initializer=_serve, initargs=(self._lifeline, self._cores_each))

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return self._threads.submit(self._call, fn, args, kwargs)

    def _call(self, fn: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
        worker = self._idle.get()
        try:
            return worker.submit(fn, *args, **kwargs).result()
        except BrokenProcessPool:
            worker.shutdown()
            worker = self._new_worker()
            raise
        finally:
            self._idle.put(worker)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._held_end.close()
        self._threads.shutdown()
        while not self._idle.empty():
            self._idle.get().shutdown()
        self._lifeline.close()


def _block_interrupts() -> None:
    """Workers inherit this from the thread that starts them, so Ctrl-C misses them while they start too."""
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])


def _serve(lifeline: Connection, cores: int) -> None:
    """Leave Ctrl-C to the parent, and end when its end of the pipe closes."""

    def watch() -> None:
        with suppress(EOFError):
            lifeline.recv()
        os._exit(0)

    os.environ.setdefault("OMP_NUM_THREADS", str(cores))  # For potentials, which load later.
    tqdm.set_lock(threading.RLock())  # Its own is a semaphore, which an end without clean-up would leak.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
