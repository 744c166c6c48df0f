import difflib

import pytest

from tests.reference.catalogue import CASE_FILES, TEXTS, texts_of
from tests.reference.transcript import transcript


@pytest.mark.parametrize("name", CASE_FILES)
def test_the_text_is_the_one_that_was_proofread(name):
    texts = texts_of(name)
    assert texts.keys() == {path.name for path in TEXTS.glob(f"{name}.*")}, "run make references"
    changes = []
    for file, text in texts.items():
        kept = (TEXTS / file).read_text(encoding="utf-8")
        changes += difflib.unified_diff(kept.split("\n"), text.split("\n"), file, n=0, lineterm="")
    assert not changes, "\n".join([*changes, "If this is right, run make references."])


def test_a_transcript_has_a_sentence_or_a_row_a_line():
    html = (
        "<h2>Titre</h2><p>Selon G. Tacher, R<sub>0</sub>\nvaut 2. Il croît.</p>"
        "<table><tr><td>a</td><td>1</td></tr></table>"
    )
    assert transcript(html).splitlines() == [
        "## Titre",
        "Selon G. Tacher, R_{0} vaut 2.",
        "Il croît.",
        "| a | 1",
    ]
