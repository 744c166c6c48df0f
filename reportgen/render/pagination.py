"""What a typesetter does after a first proof, and WeasyPrint does not.

A figure that does not fit goes to the next page and leaves a gap: where the gap is wide, the figure
is moved behind the text that follows it. A last page with only a few lines is absorbed by setting
the text slightly tighter, and a page too many by shrinking the figures too. Each try lays the pages out again.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any
from xml.etree.ElementTree import Element, tostring

# As a share of the height of the text.
_WIDE_GAP = 0.2
# In CSS pixels: a figure this near the top of the text opens its page.
_NEAR_THE_TOP = 40
# Each move costs a layout of the whole report.
_MOST_MOVES = 3
# The classes of blocks that finish the sentence before them.
_CONTINUATIONS = {"equation", "continued", "expression", "matrix", "cautions"}

# As a share of the height of the page.
_FEW_LINES = 0.36
# A shorter report has too little text to gain those lines from.
_FEWEST_PAGES_TIGHTENED = 3
# For a report that holds the anchor `short-brief`.
_MOST_PAGES_OF_A_BRIEF = 4


@dataclass(frozen=True)
class _Block:
    """A child of `main`, with its first page, and its top and bottom there."""

    element: Element
    page: int
    top: float
    bottom: float


@dataclass(frozen=True)
class _Move:
    figure: Element
    behind: Element


def paginated(
    html: str,
    floats: bool,
    parse: Callable[[str], Any],
    lay_out: Callable[[Any], Any],
) -> Any:
    """`parse` gives WeasyPrint's HTML, and `lay_out` its pages. `floats` lets figures move."""
    parsed = parse(html)
    root = parsed.etree_element
    main = root.find(".//main")

    def lay_out_again() -> Any:
        edited = tostring(root, "unicode", method="html")
        return lay_out(parse(f"<!DOCTYPE html>{edited}"))

    if floats and main is not None:
        _give_ids(main)
        document = _with_gaps_filled(lay_out(parsed), main, lay_out_again)
    else:
        document = lay_out(parsed)

    for setting in _tighter_settings(document):
        root.set("class", setting)
        tighter = lay_out_again()
        if len(tighter.pages) < len(document.pages):
            return tighter
    return document


def _tighter_settings(document: Any) -> list[str]:
    """Classes for the root, to try in turn."""
    is_a_brief = any("short-brief" in page.anchors for page in document.pages)
    if is_a_brief and len(document.pages) > _MOST_PAGES_OF_A_BRIEF:
        return ["tight", "tight dense"]
    return ["tight"] if _ends_on_a_few_lines(document) else []


def _give_ids(main: Element) -> None:
    """WeasyPrint tells where an element lies only if it has an id."""
    for number, element in enumerate(main):
        element.attrib.setdefault("id", f"block-{number}")


def _ends_on_a_few_lines(document: Any) -> bool:
    last_page = document.pages[-1]
    end_of_text = last_page.anchors.get("end-of-text")
    if end_of_text is None or len(document.pages) < _FEWEST_PAGES_TIGHTENED:
        return False
    _, top, _, _ = end_of_text
    return bool(top < _FEW_LINES * last_page.height)


def _with_gaps_filled(document: Any, main: Element, lay_out_again: Callable[[], Any]) -> Any:
    """Figures move one at a time, since each move shifts all that follows, and each only once."""
    moved: set[Element] = set()
    while len(moved) < _MOST_MOVES:
        moves = [move for move in _moves(_blocks(main, document)) if move.figure not in moved]
        if not moves:
            break
        move = moves[0]
        main.remove(move.figure)
        main.insert(list(main).index(move.behind) + 1, move.figure)
        moved.add(move.figure)
        document = lay_out_again()
    return document


def _blocks(main: Element, document: Any) -> list[_Block]:
    """Those that are on a page."""
    blocks = []
    for element in main:
        for number, page in enumerate(document.pages):
            if element.get("id") in page.anchors:
                _, top, _, bottom = page.anchors[element.get("id")]
                blocks.append(_Block(element, page=number, top=top, bottom=bottom))
                break
    return blocks


def _moves(blocks: list[_Block]) -> Iterator[_Move]:
    """Each figure after a wide gap, with the block to put it behind."""
    head = min((block.top for block in blocks), default=0)
    foot = max((block.bottom for block in blocks), default=0)
    for index, (previous, block) in enumerate(pairwise(blocks), start=1):
        opens_a_page = block.page == previous.page + 1 and block.top < head + _NEAR_THE_TOP
        gap = foot - previous.bottom
        if block.element.tag == "figure" and opens_a_page and gap >= _WIDE_GAP * (foot - head):
            behind = _last_to_move_up(block, blocks[index + 1 :], gap)
            if behind is not None:
                yield _Move(figure=block.element, behind=behind)


def _last_to_move_up(figure: _Block, later: list[_Block], gap: float) -> Element | None:
    """The first end of a thought that fills the gap, or else the last that the figure may pass."""
    last = None
    for block, following in pairwise(later):
        if _stops_a_figure(block.element):
            break
        if _ends_a_thought(block.element, following.element):
            last = block.element
            if block.page > figure.page or block.bottom - figure.bottom >= gap:
                break
    return last


def _stops_a_figure(element: Element) -> bool:
    """Figures keep their order, and stay out of the unnumbered sections."""
    return element.tag == "figure" or "none-heading" in element.get("class", "")


def _ends_a_thought(element: Element, following: Element) -> bool:
    is_heading = element.tag.startswith("h")
    if is_heading or following.tag == "ul":
        return False
    return _CONTINUATIONS.isdisjoint(following.get("class", "").split())
