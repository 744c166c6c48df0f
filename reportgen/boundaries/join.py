"""Which features outline which place: by code, then by name, and never by guess."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from reportgen.boundaries import keys
from reportgen.boundaries.features import Feature
from reportgen.boundaries.keys import code_key, loose_name, positions
from reportgen.errors import Refused
from reportgen.messages import listing, text

# Shorter codes are the same in many lists: 11 is both Île-de-France and the Aude.
_SHORTEST_TELLING_CODE = 4
_EXAMPLES = 5

Pairs = dict[int, list[int]]
"""By the position of a place, those of its features."""


@dataclass(frozen=True)
class Wanted:
    """A place to find on the map."""

    name: str
    code: str = ""


@dataclass(frozen=True)
class Join:
    pairs: Pairs
    ambiguous: list[int]
    """The places left out because their name fits several places or several shapes."""
    doubtful: list[int]
    """The places that are joined although their code and their name disagree."""
    labels: list[str]
    """How to call each feature."""


def join(places: Sequence[Wanted], features: Sequence[Feature], key: str | None) -> Join:
    """`key` is the property to join on. Raises Refused if it is unknown, or if nothing joins."""
    columns = keys.columns_of(features)
    if not columns:
        message = text("the shapes of this map have no name and no code")
        raise Refused(message, text("Export the map with its attributes."))
    matching = _Matching(places, columns, _heading(key, columns))
    found = matching.join()
    if not found.pairs:
        raise matching.refusal(found)
    return found


def _heading(key: str | None, columns: dict[str, keys.Column]) -> str | None:
    if key is None or key in columns:
        return key
    in_another_case = [heading for heading in columns if heading.casefold() == key.casefold()]
    if len(in_another_case) == 1:
        return in_another_case[0]
    message = text("the map has no property {key}", key=key)
    raise Refused(message, text("Its properties are: {names}.", names=listing(columns)))


class _Matching:
    def __init__(
        self, places: Sequence[Wanted], columns: dict[str, keys.Column], key: str | None
    ) -> None:
        self.places = places
        self.columns = columns
        self.key = key
        self.size = len(next(iter(columns.values())))
        self.place_names = positions((place.name for place in places), loose_name)
        # A place may be named by its code.
        self.place_codes = positions((place.code or place.name for place in places), code_key)
        self.name_heading = self._name_heading()
        self.names = columns[self.name_heading] if self.name_heading else [""] * self.size
        self.shape_names = positions(self.names, loose_name)

    def join(self) -> Join:
        code_heading = self._code_heading()
        by_code = self._by_code(code_heading) if code_heading else {}
        doubtful = [place for place in by_code if self._testimony(place, by_code[place]) < 0]
        by_name: Pairs = {}
        if by_code or self.key in (None, self.name_heading):
            by_name = self._by_name(by_code)
        if code_heading:
            doubtful += self._with_another_code(by_name, self.columns[code_heading])
        pairs = by_code | by_name
        return Join(pairs, self._ambiguous(pairs), sorted(doubtful), self._labels(code_heading))

    def refusal(self, found: Join) -> Refused:
        if found.ambiguous:
            names = dict.fromkeys(self.places[place].name for place in found.ambiguous)
            message = text(
                "the map matches no place, since several places or shapes are named {names}",
                names=listing(names),
            )
            return Refused(message, text("Give each row its code, in a column place.code."))
        shapes = self.columns[self.key] if self.key else found.labels
        message = text(
            "the map matches no place: it has {shapes}, and the case has {places}",
            shapes=listing(filter(None, shapes), _EXAMPLES),
            places=listing((label(place.name, place.code) for place in self.places), _EXAMPLES),
        )
        remedy = text(
            "Check the file, or set key to the property that holds their codes or names: {names}.",
            names=listing(self.columns),
        )
        return Refused(message, remedy)

    @cached_property
    def _own_name_heading(self) -> str | None:
        """Of the features' own names, and not those of the wider places that hold them."""
        named = filter(keys.is_headed_as_names, self.columns)
        return max(named, key=lambda heading: len(set(self.columns[heading])), default=None)

    def _name_heading(self) -> str | None:
        if self.key and self._names_found(self.key):
            return self.key
        worded = [heading for heading in self.columns if keys.holds_words(self.columns[heading])]
        found = {heading: self._names_found(heading) for heading in worded}
        if not any(found.values()):
            return self._own_name_heading
        return max(found, key=lambda heading: (found[heading], heading == self._own_name_heading))

    def _names_found(self, heading: str) -> int:
        names = map(loose_name, set(self.columns[heading]))
        return sum(not name.isdecimal() for name in self.place_names.keys() & names)

    def _code_heading(self) -> str | None:
        if self.key:
            return self.key if self.key != self.name_heading else None
        merits = {}
        for heading in self.columns:
            pairs = self._by_code(heading) if heading != self.name_heading else {}
            agreement = sum(self._testimony(place, shapes) for place, shapes in pairs.items())
            if pairs and self._is_credible(heading, pairs, agreement):
                merits[heading] = (agreement, keys.is_headed_as_codes(heading), len(pairs))
        return max(merits, key=merits.__getitem__, default=None)

    def _by_code(self, heading: str) -> Pairs:
        shape_codes = positions(self.columns[heading], code_key)
        return {
            places[0]: shape_codes[code]
            for code, places in self.place_codes.items()
            if len(places) == 1 and code in shape_codes
        }

    def _testimony(self, place: int, shapes: list[int]) -> int:
        """1 if the names bear out a pair, −1 if either belongs elsewhere, and otherwise 0."""
        name = loose_name(self.places[place].name)
        shape_name = loose_name(self.names[shapes[0]])
        if name == shape_name:
            return 1
        return -1 if name in self.shape_names or shape_name in self.place_names else 0

    def _is_credible(self, heading: str, pairs: Pairs, agreement: int) -> bool:
        """Whether these are the places' codes, and not other numbers that happen to be the same."""
        if agreement:
            return agreement > 0
        column = self.columns[heading]
        if keys.numbers_the_rows(column) and not keys.is_headed_as_codes(heading):
            return False
        finds_most_places = 2 * len(pairs) > len(self.places)
        if not finds_most_places and not keys.is_headed_as_codes(heading):
            return False
        if all(len(column[shapes[0]]) >= _SHORTEST_TELLING_CODE for shapes in pairs.values()):
            return True
        finds_most_shapes = 2 * len(pairs) > len(set(column))
        names_could_tell = self.name_heading and any(place.code for place in self.places)
        return (finds_most_places and finds_most_shapes) or not names_could_tell

    def _by_name(self, by_code: Pairs) -> Pairs:
        """As spelt, since Vergné is not Vergne, and then loosely."""
        pairs: Pairs = {}
        taken = {shape for shapes in by_code.values() for shape in shapes}
        for spelling in (str, loose_name):
            shape_names = positions(self.names, spelling)
            for name, places in positions((place.name for place in self.places), spelling).items():
                shapes = shape_names.get(name, [])
                place = places[0]
                is_free = place not in by_code and place not in pairs and taken.isdisjoint(shapes)
                if shapes and is_free and len(places) == 1 and self._are_one_place(shapes):
                    pairs[place] = shapes
                    taken.update(shapes)
        return pairs

    def _are_one_place(self, shapes: list[int]) -> bool:
        """Whether features of one name are the pieces of one place, and not namesakes."""
        if self._own_name_heading and self._own_name_heading != self.name_heading:
            own_names = self.columns[self._own_name_heading]
            if len({own_names[shape] for shape in shapes}) > 1:
                return True
        return all(len({column[shape] for shape in shapes}) == 1 for column in self._identities)

    @cached_property
    def _identities(self) -> list[keys.Column]:
        """The properties that tell one place from another: the codes, if there are any."""
        codes = [self.columns[heading] for heading in filter(keys.is_headed_as_codes, self.columns)]
        return codes or [
            column
            for column in self.columns.values()
            if not keys.holds_measures(column) and not keys.numbers_the_rows(column)
        ]

    def _with_another_code(self, by_name: Pairs, codes: keys.Column) -> list[int]:
        return [
            place
            for place, shapes in by_name.items()
            if self.places[place].code and codes[shapes[0]]
        ]

    def _ambiguous(self, pairs: Pairs) -> list[int]:
        if not pairs and self.key not in (None, self.name_heading):
            return []
        taken = {shape for shapes in pairs.values() for shape in shapes}
        return sorted(
            place
            for name, places in self.place_names.items()
            if not taken.issuperset(self.shape_names.get(name, []))
            for place in places
            if place not in pairs
        )

    def _labels(self, code_heading: str | None) -> list[str]:
        headed = filter(keys.is_headed_as_codes, self.columns)
        heading = code_heading or next(headed, None)
        if heading is None and self.name_heading is None:
            heading = next(iter(self.columns))
        codes = self.columns[heading] if heading else [""] * self.size
        # The pieces of a wider place have codes of their own, which are not that place's.
        if not code_heading and self._own_name_heading not in (None, self.name_heading):
            codes = [""] * self.size
        return [label(name, code) for name, code in zip(self.names, codes, strict=True)]


def label(name: str, code: str) -> str:
    if name and code and name != code:
        return f"{name} ({code})"
    return name or code
