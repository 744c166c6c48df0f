"""`[map]`: the outlines of the places of `[each]`."""

from typing import Any

from reportgen.case.schemas.fields import Fault, Faults, Label, Name, Section, rule
from reportgen.messages import text


class MapFile(Section):
    file: Name
    """The outlines of the places: GeoJSON, or a zipped Shapefile."""
    key: Label | None = None
    """The property that holds their codes or names. Default: the one that matches."""

    @rule
    def _many_places(self, case: Any) -> Faults:
        if not case.given("each"):
            message = text("a map compares the places of [each], and this case has none")
            yield Fault("", message, text("Add [each], or remove [map]."))
