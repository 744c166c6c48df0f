"""Running jobs on a dask.distributed cluster, with no shared disk."""

import atexit
import pickle
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from typing import Any

from reportgen.building.jobs import Job, Product
from reportgen.building.pool import produce
from reportgen.building.workers import Workers
from reportgen.errors import ReportgenError
from reportgen.versions import versions


@cache
def _workers() -> Workers:
    workers = Workers()
    atexit.register(workers.close)
    return workers


def produce_remotely(packed: bytes, expected: dict[str, str], timeout: float) -> Product:
    """On a dask worker. The job gets a process, since the renderers are not thread-safe."""
    if differing := [name for name in expected if expected[name] != versions().get(name)]:
        message = f"a cluster worker has other versions of: {', '.join(differing)}"
        return Product(errors=[f"{message}. Install the same ones on every machine."])
    return produce(_workers(), pickle.loads(packed), timeout)


class Cluster:
    def __init__(self, address: str, timeout: float) -> None:
        try:
            from distributed import Client
        except ImportError as error:
            message = "--scheduler needs the extra `cluster`: install reportgen[cluster]"
            raise ReportgenError(message) from error
        try:
            self._client = Client(address, timeout=10)
        except (OSError, ValueError) as error:
            raise ReportgenError(f"cannot reach the scheduler at {address}: {error}") from error
        self._timeout = timeout

    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[Job, Product]]:
        from distributed import wait

        waiting = iter(jobs)
        running: dict[Any, Job] = {}
        while True:
            room = 2 * max(sum(self._client.nthreads().values()), 2) - len(running)
            for job in islice(waiting, max(room, 0)):
                work = (produce_remotely, pickle.dumps(job), versions(), self._timeout)
                running[self._client.submit(*work, pure=False)] = job
            if not running:
                return
            try:
                done = wait(list(running), 2 * self._timeout, "FIRST_COMPLETED").done
            except TimeoutError as error:
                message = f"the cluster finished nothing in {2 * self._timeout:g} s"
                raise ReportgenError(f"{message}. Does it have workers?") from error
            for future in done:
                yield running.pop(future), _product(future)

    def close(self) -> None:
        self._client.close()


def _product(future: Any) -> Product:
    try:
        product: Product = future.result()
    # Whatever the remote machine raised comes back here.
    except Exception as error:
        return Product(errors=[f"the cluster lost this job ({type(error).__name__}): {error}"])
    return product
