"""What the tests share: small cases, and ways to run them."""

import datetime
import io
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import pdfplumber
import pytest
from markupsafe import Markup

import reportgen
from reportgen.render.filters import plain
from reportgen.render.report import compose_report, render_report
from reportgen.templating import Templates

ROOT = Path(__file__).parent.parent
CASES = ROOT / "cases"
DATA = ROOT.parent / "shared" / "data"
NOW = datetime.datetime(2025, 9, 1, tzinfo=datetime.UTC)
COMMAND = [sys.executable, "-m", "reportgen"]
SHIPPED = Templates()

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the public data files are not here")

LESLIE = {
    "model": "leslie",
    "population": [10, 10, 10],
    "fertility": [0, 4, 3],
    "survival": [0.5, 0.25],
}
KANEM_COUNT = [48, 119, 229, 255, 121, 93, 41, 60, 11, 17, 6]
CATTLE = {
    "species": "cattle",
    "females": 1000,
    "parturition_rate": 0.6,
    "first_parturition_age": 4,
    "culling_age": 11,
    "mortality": [0.3, 0.1, 0.05, 0.02],
    "drought": {"mortality": 0.5, "survivors": KANEM_COUNT},
}
TOWN = {
    "model": "territory",
    "start_year": 2020,
    "horizon_years": 30,
    "population": {
        "ages": [0, 10, 20, 30, 40, 50, 60, 70, 80],
        "female": [2400, 2200, 1900, 1850, 1550, 1200, 850, 420, 180],
        "male": [2500, 2300, 1880, 1790, 1500, 1170, 830, 380, 130],
    },
    "assumptions": {"fertility": 2.4, "life_expectancy_female": 78, "life_expectancy_male": 74},
}
BULLETIN = {
    "model": "predator-prey",
    "time": "discrete",
    "horizon_years": 200,
    "prey": 53000,
    "predators": 9000,
    "prey_growth": 0.09,
    "predation": 1e-5,
    "conversion": 5e-6,
    "predator_mortality": 0.25,
}
MALTHUS = {"model": "growth", "law": "malthus", "population": 1000, "rate": 0.03}


def herd(case=None, **keys):
    """Tacher's herd with some keys changed; None removes one."""
    return {"model": "herd", "start_year": 1973, "herd": [CATTLE | keys], **(case or {})}


def town(case=None, **assumptions):
    return TOWN | {"assumptions": TOWN["assumptions"] | assumptions} | (case or {})


def _toml_value(value):
    if isinstance(value, dict):
        pairs = (f"{key} = {_toml_value(item)}" for key, item in value.items() if item is not None)
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml_value, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def write_case(path, content):
    if isinstance(content, dict):
        lines = (f"{key} = {_toml_value(v)}\n" for key, v in content.items() if v is not None)
        content = "".join(lines)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def load(content):
    """Of a case with `[each]`, its first row."""
    if isinstance(content, Path):
        return reportgen.load_cases(content)[0]
    with tempfile.TemporaryDirectory() as folder:
        return load(write_case(Path(folder) / "case.toml", content))


def analyse(content):
    return reportgen.analyse(load(content))


def codes(results):
    return {notice.code for notice in results.warnings}


def refusal(content):
    with pytest.raises(reportgen.InputError) as raised:
        analyse(content)
    return raised.value


def compose(content, template, templates=SHIPPED):
    case = load(content)
    return compose_report(case, reportgen.analyse(case), template, templates, NOW.date())


def spaced(text):
    """With ordinary spaces, so that expected sentences are easy to write."""
    return " ".join(text.split())


def words(content, template, templates=SHIPPED):
    return spaced(plain(Markup(compose(content, template, templates).html.replace("><", "> <"))))


def render(content, template, templates=SHIPPED):
    case = load(content)
    return render_report(case, reportgen.analyse(case), template, templates, NOW)


def pdf_text(pdf):
    with pdfplumber.open(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf) as document:
        return spaced(" ".join(page.extract_text(x_tolerance=1.5) for page in document.pages))


def run(*arguments, **options):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
