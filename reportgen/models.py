"""The one table of the models, and what each must provide. docs/extending.md adds one.

Entries are names, imported on demand, so that a command loads only the model that it needs.
"""

from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, Protocol

if TYPE_CHECKING:
    from reportgen.analysis.results import Results
    from reportgen.case.schemas.common import CaseSpec

# In templates/models/<name>/. The form is cases/forms/<name>.toml.
TEMPLATE_FILES = (
    "study.html",
    "slides.html",
    "brief.html",
    "finding.html",
    "warnings.html",
    "labels.toml",
)


class Analysis(Protocol):
    def __call__(self, spec: Any, data: Any, /) -> "Results":
        """From the model's schema, and what its `read_data` returned."""


@dataclass(frozen=True)
class Model:
    schema: str
    """A subclass of `CaseSpec`, under `reportgen.case.schemas`."""
    analysis: str
    """An `Analysis`, under `reportgen.analysis`."""
    template: str
    """The one built when the case names none."""

    def load_schema(self) -> "type[CaseSpec]":
        schema: type[CaseSpec] = resolve_name(f"reportgen.case.schemas.{self.schema}")
        return schema

    def load_analysis(self) -> Analysis:
        analysis: Analysis = resolve_name(f"reportgen.analysis.{self.analysis}")
        return analysis


MODELS = {
    "leslie": Model("leslie:LeslieSpec", "leslie.model:analyse", "tipe"),
    "herd": Model("herd:HerdSpec", "herd.model:analyse", "revue"),
    "territory": Model("territory:TerritorySpec", "territory.model:analyse", "note"),
    "predator-prey": Model(
        "predator_prey:PredatorPreySpec", "predator_prey.model:analyse", "bulletin"
    ),
    "growth": Model("growth:GrowthSpec", "growth.model:analyse", "bulletin"),
}
