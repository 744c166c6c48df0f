"""A line for cron, or a service and its timer for systemd."""

import json
import os
import re
import shlex

from reportgen.building.schedules.schedule import Schedule
from reportgen.errors import ReportgenError
from reportgen.messages import text

# cron holds a command in 1000 bytes, with its line ending and a terminator.
_LONGEST_CRON_COMMAND = 998

# systemd refuses these characters in a program's path, but not in an argument.
_REFUSED_IN_A_PROGRAM = re.compile(r"""["'\\$]""")
_START_TIMER = "systemctl --user enable --now reportgen.timer && loginctl enable-linger"
_TIMER_DAYS = {"day": "*-*-*", "week": "Mon *-*-*", "month": "*-*-01"}
_TIMER_DESCRIPTIONS = {
    "day": text("Build the population reports every day"),
    "week": text("Build the population reports every week"),
    "month": text("Build the population reports every month"),
}


def cron(schedule: Schedule) -> str:
    command = " ".join(map(_cron_word, schedule.command()))
    length = len(os.fsencode(command))
    if length > _LONGEST_CRON_COMMAND:
        message = text(
            "the command takes {length} bytes, and cron accepts {most}. "
            "Name the folder instead of its cases, shorten the paths, or use --for systemd.",
            length=length,
            most=_LONGEST_CRON_COMMAND,
        )
        raise ReportgenError(message)
    return f"{schedule.cron_time()} {command}\n"


def _cron_word(word: str) -> str:
    """cron ends a command at a bare %, even inside quotes."""
    pieces = map(shlex.quote, word.split("%"))
    return r"\%".join(pieces)


def systemd(schedule: Schedule) -> str:
    command = schedule.command()
    if _REFUSED_IN_A_PROGRAM.search(command[0]):
        command.insert(0, "/usr/bin/env")
    description = text("Build the population reports")
    advice = text("Start it with: {command}", command=_START_TIMER)
    return f"""\
# ~/.config/systemd/user/reportgen.service
[Unit]
Description={schedule.worded(description)}

[Service]
Type=oneshot
ExecStart={" ".join(map(_systemd_word, command))}

# ~/.config/systemd/user/reportgen.timer
{schedule.comment(advice)}
[Unit]
Description={schedule.worded(_TIMER_DESCRIPTIONS[schedule.every])}

[Timer]
OnCalendar={_TIMER_DAYS[schedule.every]} {schedule.at:%H:%M}:00
Persistent=true

[Install]
WantedBy=timers.target
"""


def _systemd_word(word: str) -> str:
    """systemd quotes as JSON does, and expands a single % or $."""
    quoted = json.dumps(word, ensure_ascii=False)
    return quoted.replace("%", "%%").replace("$", "$$")
