"""Reaching a dask.distributed scheduler, which is an optional dependency."""

import logging
import warnings
from contextlib import ExitStack
from typing import Any

from reportgen.errors import ReportgenError
from reportgen.messages import text

_CONNECTION_SECONDS = 10
_DASK_LOGGERS = ("distributed", "distributed.client", "tornado")


def connect(address: str, stack: ExitStack) -> Any:
    """A dask client, which `stack` closes."""
    try:
        from distributed import Client
    except ImportError as error:
        message = text("--scheduler needs the extra `cluster`: install reportgen[cluster]")
        raise ReportgenError(message) from error
    _silence_dask(stack)
    try:
        with warnings.catch_warnings():
            # Its table of versions would be printed even with --quiet.
            warnings.filterwarnings("ignore", module="distributed")
            client = Client(address, timeout=_CONNECTION_SECONDS)
    except (OSError, ValueError) as error:
        message = text(
            "cannot reach the scheduler at {address}: {reason}", address=address, reason=error
        )
        raise ReportgenError(message) from error
    stack.callback(client.close)
    return client


def _silence_dask(stack: ExitStack) -> None:
    """It logs tracebacks for the faults that a build tells in one line."""
    for logger in map(logging.getLogger, _DASK_LOGGERS):
        stack.callback(logger.setLevel, logger.level)
        logger.setLevel(logging.CRITICAL + 1)
