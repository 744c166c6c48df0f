"""Reading a figure as a person does: by its ticks, its labels and its keys.

A figure is composed by the real template and drawn by the real chart function. Values are read off
the artists against the printed ticks, so a fault in the template, the chart or the scale shows.
"""

import re
from functools import cache
from pkgutil import resolve_name
from unittest.mock import patch

import numpy as np
from matplotlib.colors import same_color
from matplotlib.patches import Polygon
from pytest import approx

from reportgen.figures.sheet import Sheet
from reportgen.render.composition import Pictures
from reportgen.render.report import compose_report
from tests.support import NOW, SHIPPED, spaced

FIGURE = re.compile(r'<figure id="([^"]+)">.*?src="(drawing:figure-\d+)"', re.DOTALL)
# In points: how far a tick's label stands from its axis.
TICK_GAP = 5


def close_to(values):
    return approx(np.array(values, dtype=float), rel=1e-6, abs=1e-6)


def number(text):
    """The value of a French number or percentage."""
    digits = "".join(text.split()).replace(",", ".").replace("−", "-")
    if digits.endswith("%"):
        return float(digits[:-1]) / 100
    return float(digits)


def figures_in(composition):
    found = FIGURE.findall(composition.html)
    return {figure_id: composition.figures[address] for figure_id, address in found}


@cache
def composed(example, template):
    """Without its formulas, which take longer to typeset than all the rest."""
    with patch.object(Pictures, "formula", lambda *_, **__: ""):
        return compose_report(example.loaded, example.analysed, template, SHIPPED, NOW.date())


def drawn(example, figure_id, template="tipe"):
    return Reading(composed(example, template), figure_id)


def _place(text):
    return text.get_transform().transform(text.get_position())


def _words(text):
    return spaced(text.get_text())


def _points(line):
    return line.get_transform().transform(line.get_xydata())


class Reading:
    """Places are in points from the sheet's bottom left. Values are in the units of the ticks."""

    def __init__(self, composition, figure_id):
        request = figures_in(composition)[figure_id]
        sheet = Sheet(request.width, request.height, composition.style)
        module, function = request.chart.split(".")
        resolve_name(f"reportgen.figures.{module}:{function}")(sheet, **request.arguments)
        self.figure = sheet.figure
        (self.axes,) = sheet.figure.axes
        self.box = self.axes.bbox
        self.texts = [(_words(text), _place(text)) for text in sheet.figure.texts]

    def place_of(self, words):
        (place,) = [place for written, place in self.texts if written == words]
        return place

    def nearest_words(self, place):
        return min(self.texts, key=lambda text: np.hypot(*(text[1] - place)))[0]

    def key_colour(self, words):
        """The colour of the symbol printed just before these words."""
        left, height = self.place_of(words)
        symbols = [text for text in self.figure.texts if _words(text) in ("■", "—")]
        in_row = [text for text in symbols if _place(text)[1] == approx(height)]
        before = [text for text in in_row if _place(text)[0] < left]
        return max(before, key=lambda text: _place(text)[0]).get_color()

    @property
    def x_title(self):
        return " ".join(words for words, (_, y) in self.texts if y == approx(1))

    @property
    def y_title(self):
        top = self.figure.bbox.height - 1
        return " ".join(words for words, (_, y) in self.texts if y == approx(top))

    @property
    def x_ticks(self):
        row = approx(self.box.y0 - TICK_GAP)
        return [(words, x) for words, (x, y) in self.texts if y == row]

    @property
    def y_ticks(self):
        column = approx(self.box.x0 - TICK_GAP)
        return [(words, y) for words, (x, y) in self.texts if x == column]

    def x_values(self, places):
        return read_scale(self.x_ticks, places)

    def y_values(self, places):
        return read_scale(self.y_ticks, places, logarithmic="logarithmique" in self.y_title)

    def values(self, places):
        across, up = np.transpose(places)
        return np.array([self.x_values(across), self.y_values(up)])

    def line_values(self, line):
        return self.values(_points(line))

    def dots(self, markers):
        """A pair of values for each dot."""
        return self.line_values(markers).T

    @property
    def lines(self):
        """Curves and levels, without the markers and the leaders in the margin."""
        plain = [line for line in self.axes.lines if line.get_marker() == "None"]
        return [line for line in plain if _points(line)[0, 0] <= self.box.x1]

    @property
    def markers(self):
        return [line for line in self.axes.lines if line.get_marker() != "None"]

    @property
    def leaders(self):
        """By the label in the right margin that each one leads to."""
        in_margin = [line for line in self.axes.lines if _points(line)[0, 0] > self.box.x1]
        return {self.nearest_words(_points(line)[-1]): line for line in in_margin}

    def line_named(self, label):
        """The line of the label's colour that ends where its leader starts."""
        leader = self.leaders[label]
        height = approx(_points(leader)[0, 1])
        alike = [line for line in self.lines if same_color(line.get_color(), leader.get_color())]
        (line,) = [line for line in alike if self._last_height(line) == height]
        return line

    def _last_height(self, line):
        return np.clip(_points(line)[-1, 1], self.box.y0, self.box.y1)

    def curve(self, label):
        return self.line_values(self.line_named(label))

    def level(self, label):
        _, (left, right) = self.curve(label)
        assert left == approx(right)
        return left

    def has_line(self, values):
        return any(self.line_values(line) == close_to(values) for line in self.lines)

    def arrowhead_places(self):
        """The tip of each arrowhead, and the middle of its base."""
        heads = [artist.get_xy() for artist in self.figure.artists if isinstance(artist, Polygon)]
        return [(tip, (left + right) / 2) for tip, left, right, _ in heads]

    def arrowheads(self):
        return [self.values(places).T for places in self.arrowhead_places()]

    def layer(self, label):
        """The dates, bottom and top of the band of a stack at which this label's leader points."""
        start = _points(self.leaders[label])[0, 1]
        for band in self.axes.patches:
            lower, upper = np.split(self.axes.transData.transform(band.get_xy()[:-1]), 2)
            if lower[-1, 1] < start < upper[0, 1]:
                return np.array([*self.values(lower), self.y_values(upper[::-1, 1])])
        raise LookupError(f"{label} points at no band")

    def rectangles(self, collection):
        return [path.get_extents(self.axes.transData) for path in collection.get_paths()]

    def bars(self):
        """From the top: each bar's name, its length, and the number printed at its end."""
        found = []
        for bar in sorted(self.rectangles(*self.axes.collections), key=lambda bar: -bar.y0):
            (name,) = [words for words, y in self.y_ticks if bar.y0 < y < bar.y1]
            ends = self.x_values([bar.x0, bar.x1])
            assert min(abs(ends)) == approx(0, abs=1e-9)
            printed = self.nearest_words((bar.x1, (bar.y0 + bar.y1) / 2))
            found.append((name, ends.sum(), printed))
        return found

    def columns(self, key):
        """The heights of the columns in this key's colour, by the tick that each stands at."""
        colour = self.key_colour(key)
        (series,) = [
            collection
            for collection in self.axes.collections
            if same_color(collection.get_facecolor()[0], colour)
        ]
        heights = {}
        for column in self.rectangles(series):
            middle = (column.x0 + column.x1) / 2
            name, _ = min(self.x_ticks, key=lambda tick: abs(tick[1] - middle))
            heights[name] = self.y_values(column.y1) - self.y_values(column.y0)
        return heights


def read_scale(ticks, places, logarithmic=False):
    """The values at these places, on the one scale that all the ticks must lie on."""
    marks = [number(words) for words, _ in ticks]
    if logarithmic:
        marks = np.log(marks)
    tick_places = [place for _, place in ticks]
    scale = np.polynomial.Polynomial.fit(tick_places, marks, deg=1)
    assert scale(np.array(tick_places)) == close_to(marks)
    values = scale(np.array(places))
    return np.exp(values) if logarithmic else values
