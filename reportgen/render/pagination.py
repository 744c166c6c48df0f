"""What a typesetter does after a first proof, and WeasyPrint does not.

A figure that does not fit goes to the next page and leaves a gap: where the gap is wide, the figure
is moved behind the text that follows it. A last page with only a few lines is absorbed by setting
the text slightly tighter. Each try lays the pages out again.
"""

from collections.abc import Callable, Iterator
from typing import Any
from xml.etree.ElementTree import Element, tostring

_WIDE_GAP = 0.2
_FEW_LINES = 0.27
_MOST_MOVES = 3
# These finish the sentence before them.
_CONTINUATIONS = {"equation", "continued", "expression", "matrix", "cautions"}

Place = tuple[int, float, float]
"""A block's first page, and its top and bottom there."""


def paginated(
    html: str, floats: bool, parse: Callable[[str], Any], lay_out: Callable[[Any], Any]
) -> Any:
    """`parse` gives WeasyPrint's HTML, and `lay_out` its pages."""
    page = parse(html)
    root, main = page.etree_element, page.etree_element.find(".//main")
    blocks = main if floats and main is not None else Element("main")
    for number, block in enumerate(blocks):
        block.attrib.setdefault("id", f"block-{number}")

    def again() -> Any:
        return lay_out(parse("<!DOCTYPE html>" + tostring(root, "unicode", method="html")))

    document, moved = lay_out(page), set[Element]()
    while len(moved) < _MOST_MOVES:
        moves = [move for move in _moves(list(blocks), _places(document)) if move[0] not in moved]
        if not moves:
            break
        figure, last = moves[0]
        blocks.remove(figure)
        blocks.insert(list(blocks).index(last) + 1, figure)
        moved.add(figure)
        document = again()
    last_page = document.pages[-1]
    end = last_page.anchors.get("end-of-text")
    if len(document.pages) > 2 and end and end[1] < _FEW_LINES * last_page.height:
        root.set("class", "tight")
        return min(document, again(), key=lambda proof: len(proof.pages))
    return document


def _places(document: Any) -> dict[str | None, Place]:
    return {
        name: (number, top, bottom)
        for number, page in reversed(list(enumerate(document.pages)))
        for name, (_, top, _, bottom) in page.anchors.items()
    }


def _moves(
    blocks: list[Element], places: dict[str | None, Place]
) -> Iterator[tuple[Element, Element]]:
    """Each figure after a wide gap, with the block to put it behind."""
    blocks = [block for block in blocks if block.get("id") in places]
    spots = [places[block.get("id")] for block in blocks]
    head, foot = min((s[1] for s in spots), default=0), max((s[2] for s in spots), default=0)
    for index in range(1, len(blocks)):
        (page, _, bottom), (next_page, top, end) = spots[index - 1 : index + 1]
        pushed = blocks[index].tag == "figure" and next_page == page + 1 and top < head + 40
        if not pushed or foot - bottom < _WIDE_GAP * (foot - head):
            continue
        last = None
        for later in range(index + 1, len(blocks) - 1):
            if blocks[later].tag == "figure" or "none-heading" in blocks[later].get("class", ""):
                break
            if _ends_a_thought(blocks[later], blocks[later + 1]):
                last = blocks[later]
                if spots[later][0] > next_page or spots[later][2] - end >= foot - bottom:
                    break
        if last is not None:
            yield blocks[index], last


def _ends_a_thought(block: Element, following: Element) -> bool:
    continued = following.tag == "ul" or _CONTINUATIONS & set(following.get("class", "").split())
    return not block.tag.startswith("h") and not continued
