"""A build as a ready schedule for the system's own scheduler. Nothing is installed."""

import datetime
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

from reportgen.building.options import DEFAULT_TIMEOUT, Options
from reportgen.errors import ReportgenError

# cron holds a command in 1000 bytes, with its line ending and a terminator.
_LONGEST_CRON_COMMAND = 998
_WINDOWS_LOG = "reportgen.log"
_MONTHS = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
]


@dataclass(frozen=True)
class Schedule:
    paths: Sequence[Path]
    options: Options
    every: str
    """`day`, `week` (on Monday) or `month` (on the first)."""
    at: datetime.time

    def command(self) -> list[str]:
        script = shutil.which("reportgen", path=str(Path(sys.executable).parent))
        program = [script] if script else [sys.executable, "-P", "-m", "reportgen"]
        return _one_line([*program, *self.build_words(os.path.abspath)])

    def build_words(self, spell: Callable[[Path], str]) -> list[str]:
        for path in self.paths:
            if not path.exists():
                raise ReportgenError(f"{path}: no such file or folder. Check the path.")
        options = self.options
        words = ["build", *map(spell, self.paths), "-o", spell(options.output)]
        words += [word for name in options.templates for word in ("-t", name)]
        words += ["--templates", spell(options.template_folder)] if options.template_folder else []
        words += ["-j", str(options.jobs)] if options.jobs else []
        words += ["--scheduler", options.scheduler] if options.scheduler else []
        if options.timeout != DEFAULT_TIMEOUT:
            words += ["--timeout", str(options.timeout).removesuffix(".0")]
        words += [f"--{flag}" for flag in ("xlsx", "strict", "prune") if getattr(options, flag)]
        return [*words, "--quiet"]

    def cron_time(self) -> str:
        days = {"day": "* * *", "week": "* * 1", "month": "1 * *"}[self.every]
        return f"{self.at.minute} {self.at.hour} {days}"


def _one_line(words: list[str]) -> list[str]:
    for word in words:
        if re.search(r"[\x00-\x1f]", word):
            raise ReportgenError(f"{word!r} holds a control character. Rename it to schedule it.")
    return words


def cron(schedule: Schedule) -> str:
    # cron ends a command at a bare %, even inside quotes.
    words = (r"\%".join(map(shlex.quote, word.split("%"))) for word in schedule.command())
    command = " ".join(words)
    length = len(os.fsencode(command))
    if length > _LONGEST_CRON_COMMAND:
        raise ReportgenError(
            f"the command takes {length} bytes, and cron accepts {_LONGEST_CRON_COMMAND}. "
            "Name the folder instead of its cases, shorten the paths, or use --for systemd."
        )
    return f"{schedule.cron_time()} {command}\n"


def systemd(schedule: Schedule) -> str:
    command = schedule.command()
    if re.search(r"""["'\\$]""", command[0]):
        # systemd refuses these characters in a program's path, but not in an argument.
        command.insert(0, "/usr/bin/env")
    words = (
        json.dumps(w, ensure_ascii=False).replace("%", "%%").replace("$", "$$") for w in command
    )
    days = {"day": "*-*-*", "week": "Mon *-*-*", "month": "*-*-01"}[schedule.every]
    return f"""\
# ~/.config/systemd/user/reportgen.service
[Unit]
Description=Build the population reports

[Service]
Type=oneshot
ExecStart={" ".join(words)}

# ~/.config/systemd/user/reportgen.timer
# Start it with: systemctl --user enable --now reportgen.timer && loginctl enable-linger
[Unit]
Description=Build the population reports every {schedule.every}

[Timer]
OnCalendar={days} {schedule.at:%H:%M}:00
Persistent=true

[Install]
WantedBy=timers.target
"""


def windows(schedule: Schedule) -> str:
    program, *arguments = schedule.command()
    # The Task Scheduler keeps nothing of what a task prints, and mails nobody.
    arguments.remove("--quiet")
    arguments += ["--log", str(schedule.options.output.absolute() / _WINDOWS_LOG)]
    months = "".join(f"<{month}/>" for month in _MONTHS)
    calendar = {
        "day": "<ScheduleByDay><DaysInterval>1</DaysInterval></ScheduleByDay>",
        "week": "<ScheduleByWeek><DaysOfWeek><Monday/></DaysOfWeek>"
        "<WeeksInterval>1</WeeksInterval></ScheduleByWeek>",
        "month": "<ScheduleByMonth><DaysOfMonth><Day>1</Day></DaysOfMonth>"
        f"<Months>{months}</Months></ScheduleByMonth>",
    }[schedule.every]
    task = f"""\
<!-- Save as task.xml, then run: schtasks /Create /TN reportgen /XML task.xml -->
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <Triggers>
    <CalendarTrigger>
      <StartBoundary>2020-01-01T{schedule.at:%H:%M}:00</StartBoundary>
      {calendar}
    </CalendarTrigger>
  </Triggers>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <StartWhenAvailable>true</StartWhenAvailable>
  </Settings>
  <Actions>
    <Exec>
      <Command>{escape(subprocess.list2cmdline([program]))}</Command>
      <Arguments>{escape(subprocess.list2cmdline(arguments))}</Arguments>
    </Exec>
  </Actions>
</Task>
"""
    # Plain ASCII survives whichever encoding a Windows shell redirects in.
    return task.encode("ascii", "xmlcharrefreplace").decode()


def github(schedule: Schedule) -> str:
    words = _one_line(["reportgen", *schedule.build_words(_in_repository)])
    command = shlex.join(words)
    if "${{" in command:
        raise ReportgenError("GitHub would read ${{ in a path as an expression. Rename it.")
    output = json.dumps(_in_repository(schedule.options.output), ensure_ascii=False)
    # A saved cache cannot be replaced, so each attempt has its own.
    cache_key = "reports-${{ github.run_id }}-${{ github.run_attempt }}"
    return f"""\
# .github/workflows/reports.yml. The time is UTC. Set the repository variable REPORTGEN_SOURCE
# to reportgen's git+ address, unless this repository is reportgen itself.
name: Reports
on:
  schedule:
    - cron: "{schedule.cron_time()}"
  workflow_dispatch:
permissions:
  contents: read
concurrency: reports
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: sudo apt-get update && sudo apt-get install -y libpangoft2-1.0-0 libharfbuzz-subset0
      - run: pip install "$SOURCE"
        env:
          SOURCE: ${{{{ vars.REPORTGEN_SOURCE || '.' }}}}
      - uses: actions/cache/restore@v4
        with:
          path: {output}
          key: {cache_key}
          restore-keys: reports-
      - run: {json.dumps(command, ensure_ascii=False)}
      # One bad row fails the build, and the other reports must still be kept.
      - uses: actions/cache/save@v4
        if: always()
        with:
          path: {output}
          key: {cache_key}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: reports
          path: {output}
"""


def _in_repository(path: Path) -> str:
    """A runner has its own checkout, so paths start from the repository's root."""
    here = Path.cwd()
    root = next((folder for folder in (here, *here.parents) if (folder / ".git").exists()), here)
    if not path.resolve().is_relative_to(root):
        raise ReportgenError(f"{path} is outside {root}, so a GitHub runner would not have it.")
    return f"./{path.resolve().relative_to(root).as_posix()}"


SYSTEMS = {"cron": cron, "systemd": systemd, "windows": windows, "github": github}
