"""A real scheduler and two workers, on loopback only."""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack, suppress

from tests.building.office import wait_for
from tests.support import pdf_text

SCHEDULER = """
import asyncio, distributed
async def main():
    local = {"host": "127.0.0.1", "port": 0, "dashboard_address": "127.0.0.1:0"}
    async with distributed.Scheduler(dashboard=False, **local) as scheduler:
        print(scheduler.address, flush=True)
        await scheduler.finished()
asyncio.run(main())
"""
WORKER = ["-m", "distributed.cli.dask_worker", "--host", "127.0.0.1", "--nthreads", "1"]
WORKER += ["--no-nanny", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def started(stack, folder, *arguments):
    folder.mkdir()
    log = stack.enter_context((folder / "log").open("w"))
    command = [sys.executable, *arguments]
    process = stack.enter_context(
        subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=log, text=True)
    )

    def stop():
        with suppress(ProcessLookupError):
            os.kill(process.pid, signal.SIGKILL)

    stack.callback(stop)
    return process


def test_a_cluster_builds_everything_though_a_worker_is_killed(office, tmp_path):
    populations = {f"T{number}": 100 + number for number in range(12)}
    office.rows(**populations)
    with ExitStack() as stack:
        address = started(stack, tmp_path / "scheduler", "-c", SCHEDULER).stdout.readline().strip()
        workers = [started(stack, tmp_path / name, *WORKER, address) for name in ("one", "two")]
        for name in ("one", "two"):
            wait_for(lambda name=name: "Registered to" in (tmp_path / name / "log").read_text())
        build = stack.enter_context(office.start("--scheduler", address))
        assert "built" in build.stderr.readline()
        workers[0].kill()
        _, log = build.communicate(timeout=200)
    assert (build.returncode, log.splitlines()[-1]) == (0, "12 built")
    for name, population in populations.items():
        assert pdf_text(office.pdf(name.lower())).startswith(f"{name} : {population}")
