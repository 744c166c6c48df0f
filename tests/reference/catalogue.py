"""Which texts are kept, and how each is made."""

from functools import cache
from pathlib import Path

import reportgen
from reportgen.render.report import compose_report, finding
from tests.reference.transcript import transcript
from tests.support import CASES, NOW, SHIPPED, load

HERE = Path(__file__).parent
TEXTS = HERE / "texts"
STUDY_LOOKS = {"herd": "revue", "predator-prey": "bulletin", "growth": "bulletin"}

# `cases/` here holds the situations that no shipped case reaches: a decline, harmful aid…
CASE_FILES = {
    **{path.stem: path for path in sorted(CASES.glob("*.toml"))},
    **{f"form-{path.stem}": path for path in sorted(CASES.glob("forms/*.toml"))},
    **{path.stem: path for path in sorted(HERE.glob("cases/*.toml"))},
}


@cache
def analysed(name):
    case = load(CASE_FILES[name])
    return case, reportgen.analyse(case)


def texts_of(name, templates=SHIPPED):
    """The text of one case in each body that its model has, by the name of its file."""
    case, results = analysed(name)
    model = case.spec.model
    texts = {}
    for look in (STUDY_LOOKS.get(model, "tipe"), "diaporama", "note", "aide"):
        if templates.refusal(look, model):
            continue
        composition = compose_report(case, results, look, templates, NOW.date())
        text = transcript(composition.html, composition.figures)
        texts[f"{name}.{composition.look.body}.txt"] = text.replace(case.digest[:12], "…")
    texts[f"{name}.brief.txt"] += f"\n[index] {finding(case, results, templates)}\n"
    return texts
