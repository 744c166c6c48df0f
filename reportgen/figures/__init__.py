"""Vector drawings of results. Every word in them comes from a template.

Templates call the functions of `charts`, `maps`, `matrix`, `phase` and `pyramid` by name, with
keywords, so those names are public. Lengths are in points, unless a name ends in `_EMS`: those are
in text sizes. A strength is that of a tint, from 0 for white to 1 for the full colour.
"""
