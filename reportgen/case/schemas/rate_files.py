"""The keys of `[assumptions]` and `[[scenario]]` that name tables of rates by age."""

from reportgen.case.files import CaseFiles
from reportgen.case.schemas.fields import Label, Name, Section
from reportgen.tables import RateTable, read_fertility, read_mortality


class RateFiles(Section):
    mortality_table: Name | None = None
    """A file of death rates by age. A life expectancy given with it rescales it."""
    mortality_sheet: Label | None = None
    """Its sheet."""
    fertility_table: Name | None = None
    """A file of fertility by age. A `fertility` given with it rescales it."""
    fertility_sheet: Label | None = None
    """Its sheet."""

    def read_mortality(self, files: CaseFiles, key: str) -> RateTable | None:
        """`key` is this section's own, such as "scenario.0"."""
        if not self.mortality_table:
            return None
        return files.read(
            f"{key}.mortality_table",
            read_mortality,
            self.mortality_table,
            sheet=self.mortality_sheet,
        )

    def read_fertility(self, files: CaseFiles, key: str) -> RateTable | None:
        if not self.fertility_table:
            return None
        return files.read(
            f"{key}.fertility_table",
            read_fertility,
            self.fertility_table,
            sheet=self.fertility_sheet,
        )
