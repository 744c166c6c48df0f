"""Numbering, cross references, contents and citations.

They are resolved here, after the template has run, because CSS counters make WeasyPrint lay
the pages out twice. Placeholders are tags, which a user's escaped text cannot forge.
"""

import re
from collections import Counter
from dataclasses import dataclass, field

from markupsafe import Markup

from reportgen.errors import Refused
from reportgen.messages import text


@dataclass(frozen=True)
class Heading:
    id: str
    number: str
    title: str
    level: int


@dataclass
class Outline:
    headings: list[Heading] = field(default_factory=list)
    citations: list[str] = field(default_factory=list)
    _counts: Counter[str] = field(default_factory=Counter)
    _numbers: dict[str, str] = field(default_factory=dict)
    _hoisted: dict[str, str] = field(default_factory=dict)

    def number(self, kind: str, id: str = "") -> str:
        """The next number of this kind: a figure, a table, an equation, a theorem."""
        self._counts[kind] += 1
        self._numbers[id] = str(self._counts[kind])
        return self._numbers[id]

    def heading(self, id: str, title: str, level: int = 1, style: str = "number") -> str:
        """Register a heading; `style` is `number`, `annex` or `none`."""
        if level > 1:
            parent = next((h for h in reversed(self.headings) if h.level == 1), None)
            prefix = parent.number if parent else ""
            number = prefix and f"{prefix}.{self.number(f'under {prefix}')}"
        elif style == "annex":
            number = chr(ord("A") + int(self.number("annex")) - 1)
        else:
            number = self.number("section") if style == "number" else ""
        self._numbers[id] = number
        self.headings.append(Heading(id, number, title, level))
        return number

    def ref(self, id: str) -> Markup:
        return Markup('<x-ref id="{}">').format(id)

    def cite(self, *keys: str) -> Markup:
        self.citations += [key for key in keys if key not in self.citations]
        link = Markup('<a href="#ref-{}">{}</a>')
        ranks = sorted((self.citations.index(key) + 1, key) for key in keys)
        return Markup("[{}]").format(Markup(", ").join(link.format(k, n) for n, k in ranks))

    def slot(self, name: str) -> Markup:
        """A place for text that `fill` gives later, such as the contents."""
        return Markup('<x-slot id="{}">').format(name)

    def fill(self, name: str, html: str) -> str:
        self._hoisted[name] = Markup.escape(html)
        return ""

    def resolve(self, html: str) -> str:
        html = re.sub(r'<x-slot id="([^"]*)">', lambda found: self._hoisted.get(found[1], ""), html)
        return re.sub(r'<x-ref id="([^"]*)">', lambda found: self._link(found[1]), html)

    def _link(self, id: str) -> str:
        if id not in self._numbers:
            raise Refused(text("a reference to {id}, which is not in this report", id=id))
        return f'<a href="#{id}">{self._numbers[id]}</a>'
