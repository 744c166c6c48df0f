"""Page floats, which WeasyPrint lacks.

A figure that does not fit goes to the next page and leaves a gap. Where the gap is wide, the
figure is moved behind the text that follows it, as LaTeX would do, and the pages are laid out again.
"""

from collections.abc import Callable, Iterator
from typing import Any
from xml.etree.ElementTree import Element, tostring

_WIDE_GAP = 0.2
_MOST_MOVES = 3
# These finish the sentence before them.
_CONTINUATIONS = {"equation", "continued", "expression", "matrix", "cautions"}

Place = tuple[int, float, float]
"""A block's first page, and its top and bottom there."""


def laid_out_with_floats(root: Element, lay_out: Callable[[str], Any]) -> Any:
    main = root.find(".//main")
    for number, block in enumerate(() if main is None else main):
        block.attrib.setdefault("id", f"block-{number}")
    moved: set[Element] = set()
    while True:
        document = lay_out("<!DOCTYPE html>" + tostring(root, "unicode", method="html"))
        if main is None or len(moved) == _MOST_MOVES:
            return document
        moves = _moves(list(main), _places(document))
        figure, last = next((move for move in moves if move[0] not in moved), (None, None))
        if figure is None or last is None:
            return document
        main.remove(figure)
        main.insert(list(main).index(last) + 1, figure)
        moved.add(figure)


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
