"""Running jobs on a dask.distributed cluster, with no shared disk."""

import asyncio
import atexit
import pickle
import threading
import time
import traceback
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any

from reportgen.building.connection import connect
from reportgen.building.jobs import Job, Product
from reportgen.building.pool import produce
from reportgen.building.roster import Roster, version_fault
from reportgen.building.workers import Workers
from reportgen.errors import ReportgenError
from reportgen.fingerprint import versions
from reportgen.messages import Text, joined, text

# How often the scheduler is asked who joined and who left.
_ROLL_CALL_SECONDS = 1
# Workers start in any order: a fit one gets this long to follow those that were left out.
_LATECOMER_SECONDS = 10
# A job that was on this many lost workers may be what brings them down.
_MOST_LOSSES = 3
# A cluster that finishes nothing for this many timeouts has no worker: one would have given up.
_PATIENCE_IN_TIMEOUTS = 2


@cache
def _workers() -> Workers:
    workers = Workers()
    atexit.register(workers.close)
    return workers


def produce_remotely(packed: bytes, expected: dict[str, str], timeout: float) -> Product:
    """On a dask worker. The job gets a process, since the renderers are not thread-safe."""
    # The worker may have been restarted, at the same address, since it was examined.
    fault = version_fault(expected, versions())
    if fault:
        return Product(errors=[fault], fatal=True)
    return produce(_workers(), pickle.loads(packed), timeout)


@dataclass(frozen=True)
class _Assignment:
    job: Job
    worker: str
    future: Future[Product | None]


class Cluster:
    """Each job is sent to a named worker, since dask would favour those that are left out."""

    def __init__(
        self, address: str, timeout: float, warn: Callable[[Text], None] = lambda _: None
    ) -> None:
        with ExitStack() as stack:
            self._client = connect(address, stack)
            self._cleanup = stack.pop_all()
        self._address = address
        self._timeout = timeout
        self._roster = Roster(self._client, warn)
        self._waiting: deque[Job] = deque()
        self._running: list[_Assignment] = []
        self._losses: Counter[str] = Counter()
        self._news = threading.Event()

    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[Job, Product]]:
        self._waiting.extend(jobs)
        last_product = time.monotonic()
        last_staffed = last_product
        while self._waiting or self._running:
            self._news.clear()
            with self._scheduler_needed():
                fit = self._roster.fit_among(self._client.nthreads())
                finished = self._collect(fit)
                self._assign(fit)
            yield from finished
            if finished:
                last_product = time.monotonic()
            if fit:
                last_staffed = time.monotonic()
            self._check_patience(last_product, last_staffed)
            if not finished:
                self._news.wait(_ROLL_CALL_SECONDS)

    def close(self) -> None:
        self._cleanup.close()

    @contextmanager
    def _scheduler_needed(self) -> Iterator[None]:
        try:
            yield
        # Dask's error depends on the moment at which the connection broke.
        except Exception as error:
            if self._client.status == "running" and not isinstance(error, OSError):
                raise
            message = text(
                "lost the scheduler at {address}. "
                "What was finished is kept: build again when it is back.",
                address=self._address,
            )
            raise ReportgenError(message) from error

    def _assign(self, fit: dict[str, int]) -> None:
        busy = Counter(assignment.worker for assignment in self._running)
        free = Counter(fit) - busy
        while self._waiting and free.total():
            worker = max(free, key=free.__getitem__)
            free[worker] -= 1
            if worker in self._roster.left_out:
                continue
            job = self._waiting.popleft()
            future = self._send(job, worker)
            future.add_done_callback(lambda _: self._news.set())
            self._running.append(_Assignment(job, worker, future))

    def _send(self, job: Job, worker: str) -> Future[Product | None]:
        """Unlike dask's `result`, this can be given up if the worker dies holding the product."""
        work = (produce_remotely, pickle.dumps(job), versions(), self._timeout)
        task = self._client.submit(*work, pure=False, workers=[worker])
        fetching = _fetch(self._client, task)
        return asyncio.run_coroutine_threadsafe(fetching, self._client.loop.asyncio_loop)

    def _collect(self, fit: dict[str, int]) -> list[tuple[Job, Product]]:
        finished = []
        for assignment in list(self._running):
            if assignment.worker in fit and not assignment.future.done():
                continue
            self._running.remove(assignment)
            product = self._product_of(assignment)
            if product:
                finished.append((assignment.job, product))
            else:
                self._waiting.appendleft(assignment.job)
        return finished

    def _product_of(self, assignment: _Assignment) -> Product | None:
        """None if the job must be sent again."""
        assignment.future.cancel()
        product = None
        if not assignment.future.cancelled():
            product = assignment.future.result()
        if product is None:
            self._losses[assignment.job.name] += 1
            if self._losses[assignment.job.name] >= _MOST_LOSSES:
                message = text("the cluster lost this job {count} times", count=_MOST_LOSSES)
                return Product(errors=[message])
        elif product.fatal:
            # Such a fault is the machine's, as when it has no Pango or no room.
            self._roster.leave_out(assignment.worker, joined(product.errors))
            return None
        return product

    def _check_patience(self, last_product: float, last_staffed: float) -> None:
        now = time.monotonic()
        patience = _PATIENCE_IN_TIMEOUTS * self._timeout
        unstaffed_too_long = now - last_staffed > min(_LATECOMER_SECONDS, patience)
        if self._roster.left_out and unstaffed_too_long:
            conclusion = text("the cluster has no worker that can build")
            raise ReportgenError(*self._roster.left_out.values(), conclusion)
        if now - last_product > patience:
            message = text(
                "the cluster finished nothing in {seconds:g} s. Does it have workers?",
                seconds=patience,
            )
            raise ReportgenError(message)


async def _fetch(client: Any, task: Any) -> Product | None:
    """None if a connection broke."""
    try:
        product: Product = await client.gather(task, asynchronous=True)
    except (OSError, CancelledError):
        return None
    # Whatever the remote machine raised comes back here.
    except Exception as error:
        message = text(
            "the cluster lost this job ({kind}): {reason}", kind=type(error).__name__, reason=error
        )
        return Product(errors=[message], traceback=traceback.format_exc())
    finally:
        task.release()
    return product
