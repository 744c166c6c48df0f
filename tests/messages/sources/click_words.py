"""Click's own words, read from its code so that those of a new version are noticed."""

import ast
import inspect

from reportgen.cli.wording import CLICK_MODULES

# How many of a function's first arguments are sentences.
FORMS = {"_": 1, "ngettext": 2}
# The classes and functions that speak to programmers, or of what reportgen does not use.
NEVER_HEARD = {
    "Argument",
    "BoolParamType",
    "FileError",
    "Parameter",
    "Path",
    "Tuple",
    "UUIDParameterType",
    "_Option",
    "__repr__",
    "_format_deprecated_label",
    "_parse_decls",
    "format_arguments",
    "get_help_extra",
}


def sentences():
    for module in CLICK_MODULES:
        for sentence in _said_in(ast.parse(inspect.getsource(module))):
            yield "click", sentence, module.__name__


def _said_in(node):
    if isinstance(node, ast.ClassDef | ast.FunctionDef) and node.name in NEVER_HEARD:
        return
    if isinstance(node, ast.Call) and getattr(node.func, "id", None) in FORMS:
        arguments = node.args[: FORMS[node.func.id]]
        forms = tuple(form.value for form in arguments if isinstance(form, ast.Constant))
        if forms:
            yield forms[0] if len(forms) == 1 else forms
    for child in ast.iter_child_nodes(node):
        yield from _said_in(child)
