"""Maps of the places of an `[each]` case. Their arguments are documented in docs/templates.md."""

from reportgen.figures.maps.shaded_map import shaded

__all__ = ["shaded"]
