"""Finding templates, and laying a user's over the shipped ones."""

from reportgen.templating.folders import Templates
from reportgen.templating.looks import Look

__all__ = ["Look", "Templates"]
