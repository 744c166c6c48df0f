"""Running the command as a person does, under a pseudo-terminal."""

import os
import re
import subprocess
from contextlib import suppress

import pytest

from tests.support import COMMAND

LANGUAGE_VARIABLES = ("REPORTGEN_LANG", "LC_ALL", "LC_MESSAGES", "LANGUAGE", "LANG")
STYLES = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")


def on_terminal(*arguments, piped=None, **variables):
    """The lines on the screen, and the text of the `piped` stream, "stdout" or "stderr"."""
    pty = pytest.importorskip("pty")
    inherited = {name: os.environ[name] for name in os.environ.keys() - LANGUAGE_VARIABLES}
    screen, terminal = pty.openpty()
    streams = {"stdout": terminal, "stderr": terminal}
    if piped:
        streams[piped] = subprocess.PIPE
    with subprocess.Popen(
        [*COMMAND, *map(str, arguments)],
        env=inherited | {"COLUMNS": "100", "PYTHONUTF8": "1"} | variables,
        encoding="utf-8",
        **streams,
    ) as process:
        os.close(terminal)
        shown = STYLES.sub("", _read_all(screen))
        in_pipe = getattr(process, piped).read() if piped else ""
    return [line.rstrip() for line in shown.splitlines()], in_pipe


def _read_all(screen):
    content = b""
    # Linux tells the end of a terminal by an error.
    with os.fdopen(screen, "rb", buffering=0) as stream, suppress(OSError):
        while chunk := stream.read(4096):
            content += chunk
    return content.decode()
