"""The sentences to translate, by the catalogue that holds them."""

import ast
import importlib
import pkgutil

from tests.messages import sources
from tests.support import ROOT

PACKAGE = ROOT / "reportgen"
# How many of a function's first arguments are sentences.
FORMS = {"text": 1, "plural": 2}


def catalogue_of(path):
    """A package has its own catalogue, and so has each model's analysis."""
    folders = path.relative_to(PACKAGE).parts[:-1]
    if not folders or folders[0] == "messages":
        return "cli" if path.stem in ("cli", "api") else "common"
    return "-".join(folders[: 2 if folders[0] == "analysis" else 1])


def _is_call_by_name(node):
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Name)


def calls():
    """Each call to `text` or `plural`, with its file and the arguments that are sentences."""
    for path in sorted(PACKAGE.rglob("*.py")):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        named = filter(_is_call_by_name, ast.walk(tree))
        for call in sorted(named, key=lambda call: (call.lineno, call.col_offset)):
            if call.func.id in FORMS:
                yield path, call, call.args[: FORMS[call.func.id]]


def in_the_code():
    for path, _, arguments in calls():
        forms = tuple(node.value for node in arguments if isinstance(node, ast.Constant))
        if forms:
            sentence = forms[0] if len(forms) == 1 else forms
            yield catalogue_of(path), sentence, path.relative_to(ROOT).as_posix()


def in_other_sources():
    for module in pkgutil.iter_modules(sources.__path__, f"{sources.__name__}."):
        yield from importlib.import_module(module.name).sentences()


def sentences():
    """By catalogue, then by sentence, the files that use it."""
    found = {}
    for source in (in_the_code, in_other_sources):
        for catalogue, sentence, origin in source():
            found.setdefault(catalogue, {}).setdefault(sentence, set()).add(origin)
    return found
