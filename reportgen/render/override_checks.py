"""The slips in a template that Jinja would pass over in silence."""

import re
from collections.abc import Iterator

from jinja2 import Environment, nodes

from reportgen.errors import InputError, Problem, choose_from, suggestion
from reportgen.messages import Text, joined, listing, text
from reportgen.render.inline_math import COMMANDS, unknown_commands
from reportgen.templating import Templates
from reportgen.templating.folders import BUILTIN
from reportgen.templating.layers import Layer, holds_macros, whole_of

# A backslash after a letter or a colon is a Windows path.
_STRAY_TEX = re.compile(r"(?<![\w:\\])\\[A-Za-z]+|\\\(")


def tex_problems(layer: Layer) -> Iterator[Problem]:
    for line, command in unknown_commands(layer.text):
        message = text("unknown TeX command {command} in running text", command=command)
        known = listing(f"\\{name}" for name in COMMANDS)
        remedy = text(
            "Type the sign itself, or set the formula with ui.equation. "
            "Running text knows: {known}.",
            known=known,
        )
        yield Problem(message, remedy, layer.file, line)


def refuse_stray_tex(html: str, templates: Templates, own_words: str) -> None:
    """TeX outside any formula, which an override printed. `own_words` is the case's own text."""
    for command in _STRAY_TEX.findall(html) if templates.overrides else ():
        if command in own_words:
            continue
        for name in templates.changed_pages:
            before, found, _ = templates.text(name).partition(command)
            if found:
                message = text("TeX command {command} outside a formula", command=command)
                remedy = text(
                    "Use HTML for text, and put a formula between \\( and \\) on one line. "
                    "Write &#92; for a backslash."
                )
                line = before.count("\n") + 1
                raise InputError(Problem(message, remedy, templates.shown_name(name), line))


def block_problems(jinja: Environment, templates: Templates, name: str) -> Iterator[Problem]:
    """The blocks of an override that no page would print."""
    tree = _parsed(jinja, templates, name)
    if holds_macros(whole_of(name)):
        known = set[str]()
    elif tree.find(nodes.Extends):
        known = _printed_by_name(tree) | _inherited(jinja, templates, name, {name})
    else:
        return
    for block in _outermost_blocks(tree):
        if block.name not in known:
            message = text("unknown block {name}", name=block.name)
            remedy = _block_remedy(block.name, sorted(known))
            yield Problem(message, remedy, templates.shown_name(name), block.lineno)


def _block_remedy(name: str, known: list[str]) -> Text:
    if not known:
        return text("This file holds macros: write a macro of the same name instead.")
    return joined(dict.fromkeys([suggestion(name, known), choose_from(known)]))


def _outermost_blocks(node: nodes.Node) -> Iterator[nodes.Block]:
    """A block inside another is printed where it stands, whatever its name."""
    for child in node.iter_child_nodes():
        if isinstance(child, nodes.Block):
            yield child
        else:
            yield from _outermost_blocks(child)


def _printed_by_name(tree: nodes.Template) -> set[str]:
    """`self.title()` prints a block that the page need not define."""
    return {
        found.attr
        for found in tree.find_all(nodes.Getattr)
        if isinstance(found.node, nodes.Name) and found.node.name == "self"
    }


def _inherited(jinja: Environment, templates: Templates, name: str, seen: set[str]) -> set[str]:
    known: set[str] = set()
    for parent in _parents(jinja, templates, name):
        if parent not in seen and templates.content(parent) is not None:
            seen.add(parent)
            tree = _parsed(jinja, templates, parent)
            known |= {block.name for block in tree.find_all(nodes.Block)}
            known |= _printed_by_name(tree) | _inherited(jinja, templates, parent, seen)
    return known


def _parents(jinja: Environment, templates: Templates, name: str) -> Iterator[str]:
    """With their shipped versions: an override may drop a block that a body still fills."""
    for extends in _parsed(jinja, templates, name).find_all(nodes.Extends):
        if isinstance(extends.template, nodes.Const):
            parents = [extends.template.value]
        else:
            parents = [f"{look}/page.html" for look in _looks_for(templates, name)]
        for parent in parents:
            yield from (parent, BUILTIN + parent)


def _looks_for(templates: Templates, body: str) -> list[str]:
    """Those that set this body; all of them for a file that is no look's body."""
    looks = [name for name in templates.names if body.endswith(_body_file(templates, name))]
    return looks or templates.names


def _body_file(templates: Templates, look: str) -> str:
    return f"/{templates.settings(f'{look}/look.toml').get('body')}.html"


def _parsed(jinja: Environment, templates: Templates, name: str) -> nodes.Template:
    return jinja.parse(templates.text(name), filename=templates.shown_name(name))
