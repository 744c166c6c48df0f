"""A folder with an `[each]` case, and a one-line look that builds quickly."""

import json
import signal
import subprocess
import time
from functools import partial

from reportgen.case.looks import Templates
from tests.support import COMMAND, MALTHUS, run, write_case

# A place named Lent keeps its worker busy for hours.
PAGE = """\
{% if case.place.name == "Lent" %}{% for a in range(99999) %}{% for b in range(99999) %}
{%- endfor %}{% endfor %}{% endif %}<p>{{ case.place.name }} : {{ results.population }}</p>"""


class Office:
    def __init__(self, folder):
        self.folder, self.output = folder, folder / "output"
        (folder / "look/line").mkdir(parents=True)
        (folder / "look/line/look.toml").write_text(Templates().text("note/look.toml"))
        (folder / "look/line/page.html").write_text(PAGE)
        self.case(MALTHUS)
        self.rows(A=10, B=20, C=30)

    def case(self, keys):
        common = {"each": {"file": "rows.csv"}, "report": {"templates": "line"}}
        write_case(self.folder / "towns.toml", common | keys)

    def rows(self, **populations):
        lines = [f"{name},{population}\n" for name, population in populations.items()]
        (self.folder / "rows.csv").write_text("place.name,population\n" + "".join(lines))

    def _arguments(self, options):
        return ["build", "towns.toml", "--templates", "look", *options]

    def run(self, *options, **settings):
        return run(*self._arguments(options), cwd=self.folder, **settings)

    def statuses(self, *options, **settings):
        reports = json.loads(self.run("--json", *options, **settings).stdout)["reports"]
        return {report["name"].rpartition("/")[2]: report["status"] for report in reports}

    def start(self, *options):
        command = [*COMMAND, *self._arguments(options)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        # A test run started in the background would pass on its deafness to Ctrl-C.
        hear = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
        return subprocess.Popen(command, cwd=self.folder, text=True, preexec_fn=hear, **pipes)

    def pdf(self, name):
        return self.output / f"towns/{name}-line.pdf"

    def record(self, name):
        return json.loads((self.output / "manifest.json").read_text())["reports"][f"towns/{name}"]

    def files(self):
        kept = (".pdf", ".xlsx", ".json")
        paths = (p for p in self.output.rglob("*") if p.suffix in kept and p.stem != "manifest")
        return {path.relative_to(self.output): path.read_bytes() for path in paths}


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
    return found
