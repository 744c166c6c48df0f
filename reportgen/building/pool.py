"""Running jobs on this machine's cores."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import Protocol

from reportgen.building.jobs import Job, Product, run_job
from reportgen.building.worker import Painter, WorkerLostError
from reportgen.building.workers import Workers
from reportgen.errors import ReportgenError


class Runner(Protocol):
    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[Job, Product]]:
        """Each job with its product, as it finishes."""

    def close(self) -> None: ...


def cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def _run_with_painter(job: Job) -> Product:
    with Painter() as painter:
        return run_job(job, painter)


def produce(workers: Workers, job: Job, timeout: float, paint_aside: bool = False) -> Product:
    try:
        work = _run_with_painter if paint_aside else run_job
        product: Product = workers.call(work, job, timeout=timeout)
    except ReportgenError as error:
        # `run_job` keeps a report's own faults, so this one is the machine's.
        return Product(errors=[str(error)], fatal=True)
    except (WorkerLostError, RuntimeError, OSError) as error:
        return Product(errors=[str(error)])
    return product


class LocalPool:
    def __init__(self, workers: Workers, size: int, timeout: float) -> None:
        self._size, self._timeout = size, timeout
        self._workers = workers
        self._threads = ThreadPoolExecutor(size)
        self._cold = True

    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[Job, Product]]:
        # A lone report gains from a second process; a warm worker does not.
        aside, self._cold = self._cold and 2 * len(jobs) <= self._size, self._cold and not jobs
        waiting = iter(jobs)
        running: dict[Future[Product], Job] = {}
        while True:
            # Few products wait in memory, however many jobs there are.
            for job in islice(waiting, 2 * self._size - len(running)):
                running[self._threads.submit(produce, self._workers, job, self._timeout, aside)] = (
                    job
                )
            if not running:
                return
            for future in wait(running, timeout=1, return_when=FIRST_COMPLETED).done:
                yield running.pop(future), future.result()

    def close(self) -> None:
        self._workers.close()
        self._threads.shutdown(cancel_futures=True)
