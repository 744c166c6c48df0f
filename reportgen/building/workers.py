"""The worker processes of one build. This module is light, so that they can start early."""

import queue
import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import Any

from reportgen.building.options import Options
from reportgen.building.worker import Worker, WorkerLostError
from reportgen.messages import text


class Workers:
    """Started when needed, and replaced when lost."""

    def __init__(self) -> None:
        self._idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()
        self._all: list[Worker] = []
        self._guard = threading.Lock()
        self._closed = False

    def start_one(self) -> None:
        self._idle.put(self._start(preload="reportgen.render.engine:load_weasyprint"))

    def call(self, function: Callable[..., Any], *args: Any, timeout: float) -> Any:
        worker = self._take()
        reply = worker.call(function, *args, timeout=timeout)
        self._idle.put(worker)
        return reply

    def _take(self) -> Worker:
        with self._guard:
            if self._closed:
                raise WorkerLostError(text("the build was stopped"))
            while not self._idle.empty():
                worker = self._idle.get()
                if worker.alive:
                    return worker
            return self._start()

    def _start(self, preload: str = "") -> Worker:
        worker = Worker(preload)
        self._all.append(worker)
        return worker

    def close(self) -> None:
        with self._guard:
            self._closed = True
        for worker in self._all:
            worker.close()


@contextmanager
def workers_for(options: Options) -> Iterator[Workers]:
    """Where there is surely work, one worker loads its libraries while the cases are read."""
    with closing(Workers()) as workers:
        surely_stale = options.force or not options.output.exists()
        builds_here = not (options.dry_run or options.scheduler)
        if surely_stale and builds_here:
            workers.start_one()
        yield workers
