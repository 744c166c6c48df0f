"""A workflow for GitHub Actions."""

import json
import shlex
from pathlib import Path

from reportgen.building.schedules.schedule import Schedule, on_one_line
from reportgen.errors import ReportgenError
from reportgen.messages import text

_EXPRESSION_START = "${{"


def github(schedule: Schedule) -> str:
    words = on_one_line(["reportgen", *schedule.arguments(_in_repository)])
    command = shlex.join(words)
    if _EXPRESSION_START in command:
        message = text(
            "GitHub would read {signs} in a path as an expression. Rename it.",
            signs=_EXPRESSION_START,
        )
        raise ReportgenError(message)
    output = json.dumps(_in_repository(schedule.options.output), ensure_ascii=False)
    # A saved cache cannot be replaced, so each attempt has its own.
    cache_key = "reports-${{ github.run_id }}-${{ github.run_attempt }}"
    advice = text(
        ".github/workflows/reports.yml. The time is UTC. "
        "Set the repository variable REPORTGEN_SOURCE\n"
        "to reportgen's git+ address, unless this repository is reportgen itself."
    )
    why_always = text("One bad row fails the build, and the other reports must still be kept.")
    return f"""\
{schedule.comment(advice)}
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
      {schedule.comment(why_always)}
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
    root = _repository_root()
    resolved = path.resolve()
    if not resolved.is_relative_to(root):
        message = text(
            "{path} is outside {root}, so a GitHub runner would not have it.", path=path, root=root
        )
        raise ReportgenError(message)
    return f"./{resolved.relative_to(root).as_posix()}"


def _repository_root() -> Path:
    here = Path.cwd()
    for folder in (here, *here.parents):
        if (folder / ".git").exists():
            return folder
    return here
