"""Running jobs on this machine's cores."""

import os
import traceback
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import Protocol

from reportgen.building.jobs import Job, Product, run_job
from reportgen.building.worker import Painter, WorkerLostError
from reportgen.building.workers import Workers
from reportgen.errors import ReportgenError
from reportgen.messages import verbatim

# With one job running and one queued, no worker idles and few products wait in memory.
_JOBS_PER_WORKER = 2
# A report that has its figures drawn aside takes two cores.
_CORES_WITH_A_PAINTER = 2
# On Windows, Ctrl-C is heard only between two waits.
_WAIT_SECONDS = 1


class Runner(Protocol):
    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[Job, Product]]:
        """Each job with its product, as it finishes."""

    def close(self) -> None: ...


def cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    if affinity:
        return len(affinity(0))
    return os.cpu_count() or 1


def _run_with_painter(job: Job) -> Product:
    with Painter() as painter:
        return run_job(job, painter)


def produce(workers: Workers, job: Job, timeout: float, paint_aside: bool = False) -> Product:
    work = _run_with_painter if paint_aside else run_job
    try:
        product: Product = workers.call(work, job, timeout=timeout)
    except ReportgenError as error:
        # `run_job` keeps a report's own faults, so this one is the machine's.
        return Product(errors=list(error.messages), fatal=True)
    except WorkerLostError as error:
        return Product(errors=[error.message])
    except (RuntimeError, OSError) as error:
        return Product(errors=[verbatim(error)], traceback=traceback.format_exc())
    return product


class LocalPool:
    def __init__(self, workers: Workers, size: int, timeout: float) -> None:
        self._size = size
        self._timeout = timeout
        self._workers = workers
        self._threads = ThreadPoolExecutor(size)
        self._cold = True

    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[Job, Product]]:
        # A lone report gains from a second process; a warm worker does not.
        paint_aside = self._cold and _CORES_WITH_A_PAINTER * len(jobs) <= self._size
        if jobs:
            self._cold = False
        waiting = iter(jobs)
        running: dict[Future[Product], Job] = {}
        while True:
            room = _JOBS_PER_WORKER * self._size - len(running)
            for job in islice(waiting, room):
                running[self._start(job, paint_aside)] = job
            if not running:
                return
            finished = wait(running, timeout=_WAIT_SECONDS, return_when=FIRST_COMPLETED).done
            for future in finished:
                yield running.pop(future), future.result()

    def _start(self, job: Job, paint_aside: bool) -> Future[Product]:
        return self._threads.submit(
            produce, self._workers, job, timeout=self._timeout, paint_aside=paint_aside
        )

    def close(self) -> None:
        self._workers.close()
        self._threads.shutdown(cancel_futures=True)
