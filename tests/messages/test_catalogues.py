import ast
import re
import string

import pytest

from reportgen.messages.catalogues import translations
from tests.messages import files
from tests.messages.extraction import calls, sentences

WANTED = sentences()
NAMES = sorted({*WANTED, *files.names()})
FAULTS = {
    "a straight apostrophe": r"[^\W\d]'[^\W\d]",
    "no space before a sign": r"[^\W\d][;?!](?:\s|$)|[^\W\d]: ",
    "no space inside guillemets": r"«\S|\S»",
}


def forms(sentence):
    return sentence if isinstance(sentence, tuple) else (sentence,)


def fields(sentence):
    """Both forms of a plural together, since a singular may spell out its count."""
    parts = [part for form in forms(sentence) for part in string.Formatter().parse(form)]
    return {(name, spec, conversion) for _, name, spec, conversion in parts if name is not None}


@pytest.mark.parametrize("name", NAMES)
def test_every_sentence_has_its_french(name):
    french = files.read(name)
    assert french.keys() == WANTED.get(name, {}).keys(), "run make messages"
    assert [sentence for sentence, words in french.items() if not all(forms(words))] == []


@pytest.mark.parametrize("name", NAMES)
def test_the_french_holds_the_same_values_and_is_well_set(name):
    for sentence, words in files.read(name).items():
        assert fields(words) == fields(sentence), words
        prose = re.sub(r"\{[^{}]*\}", "x", " ".join(forms(words)))
        assert [fault for fault, sign in FAULTS.items() if re.search(sign, prose)] == [], words


@pytest.mark.parametrize("name", NAMES)
def test_the_product_finds_each_translation(name):
    compiled = translations("fr")
    for sentence, words in files.read(name).items():
        if isinstance(sentence, tuple):
            assert tuple(compiled.ngettext(*sentence, count) for count in (1, 2)) == words
        else:
            assert compiled.gettext(sentence) == words


def test_a_sentence_has_one_translation():
    french = {}
    for name in NAMES:
        for sentence, words in files.read(name).items():
            assert french.setdefault(sentence, words) == words, name


def test_each_sentence_is_a_literal_with_a_value_for_each_field():
    """Anything else would escape the catalogue, or fail only when that error is met."""
    for path, call, literals in calls():
        where = f"{path}:{call.lineno}"
        assert all(isinstance(literal, ast.Constant) for literal in literals), where
        used = {name for name, _, _ in fields(tuple(literal.value for literal in literals))}
        if call.func.id == "plural":
            used.discard("count")
        assert used == {keyword.arg for keyword in call.keywords}, where
