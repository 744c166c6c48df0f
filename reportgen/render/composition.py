"""A report as HTML, with the formulas and figures that it calls for."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from jinja2 import Undefined
from markupsafe import Markup

from reportgen.errors import Refused
from reportgen.figures.drawing import MM, Drawing, Request, Style
from reportgen.messages import text
from reportgen.render import formulas
from reportgen.render.environment import environment
from reportgen.render.filters import plain, typeset_html, without_trailing_spaces
from reportgen.render.outline import Outline
from reportgen.render.override_checks import refuse_stray_tex
from reportgen.render.template_errors import template_errors
from reportgen.resources import TEMPLATES
from reportgen.templating import Look, Templates
from reportgen.version import __version__

_EMPTY_COLUMNS = re.compile(r'<div class="columns">\s*</div>')
_FALLBACK_FONTS = (
    "ReportgenTimes-Regular.otf",
    "NotoNaskhArabic-Regular.ttf",
    "NotoSansTifinagh-Regular.ttf",
    "ReportgenSymbols-Regular.ttf",
)


@dataclass
class Pictures:
    """What templates call to place a picture. Figures are only listed here, and drawn later."""

    _look: Look
    _formulas: dict[str, Drawing] = field(default_factory=dict)
    _figures: dict[str, Request] = field(default_factory=dict)

    def formula(self, tex: str, display: bool = True) -> Markup:
        formula = formulas.typeset(" ".join(plain(tex).split()), self._look.math_font, display)
        address = f"drawing:formula-{len(self._formulas)}"
        self._formulas[address] = formula.drawing
        size = f"width: {formula.drawing.width / formulas.EM:.3f}em"
        size += f"; vertical-align: {-formula.depth / formulas.EM:.3f}em"
        tag = Markup('<img class="formula" src="{}" style="{}" alt="{}">')
        return tag.format(address, size, formula.alt)

    def chart(
        self, name: str, width: float, height: float, alt: str, /, **arguments: Any
    ) -> Markup:
        if not re.fullmatch(r"(charts|matrix|pyramid|phase)\.[a-z][a-z_]*", name):
            raise Refused(text("unknown chart {name}", name=name))
        address = f"drawing:figure-{len(self._figures)}"
        self._figures[address] = Request(name, width * MM, height * MM, _bare(arguments))
        return Markup('<img class="chart" src="{}" alt="{}">').format(address, plain(alt))


def _bare(value: Any) -> Any:
    """A chart's argument with no markup in its text."""
    if isinstance(value, Undefined):
        value._fail_with_undefined_error()
    if isinstance(value, dict):
        return {key: _bare(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [_bare(item) for item in value]
    return plain(value) if isinstance(value, str) else value


@dataclass(frozen=True)
class Composition:
    html: str
    look: Look
    formulas: dict[str, Drawing]
    figures: dict[str, Request]

    @property
    def style(self) -> Style:
        names = dict.fromkeys((self.look.figure_font, *_FALLBACK_FONTS))
        fonts = tuple(str(TEMPLATES / "fonts" / name) for name in names)
        return Style(fonts, self.look.figure_font_size, self.look.accent, self.look.figure_grid)


def compose(
    templates: Templates,
    template: str,
    body: str,
    variables: Mapping[str, Any],
    today: datetime.date,
) -> Composition:
    look, outline = templates.look(template), Outline()
    pictures = Pictures(look)
    context = {
        "layout": f"{template}/page.html",
        "look": look,
        "outline": outline,
        "pictures": pictures,
        "date": variables["case"].report.date or today,
        "version": __version__,
    }
    with template_errors(templates, body):
        html = environment(templates).get_template(body).render({**variables, **context})
        html = without_trailing_spaces(typeset_html(outline.resolve(html)))
        html = _EMPTY_COLUMNS.sub("", html)
    refuse_stray_tex(html, templates, repr(variables["case"]))
    return Composition(html, look, pictures._formulas, pictures._figures)


def page(templates: Templates, name: str, variables: Mapping[str, Any]) -> str:
    """A template with no picture and no numbering, as HTML."""
    with template_errors(templates, name):
        return typeset_html(environment(templates).get_template(name).render(variables))


def phrase(templates: Templates, name: str, variables: Mapping[str, Any]) -> str:
    """A short template as bare text."""
    return plain(Markup(page(templates, name, variables)))
