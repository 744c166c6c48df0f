"""Running a case's model."""

from dataclasses import replace
from typing import Any

import numpy as np

from reportgen.analysis.results import Results
from reportgen.case.loading import Case, Group
from reportgen.errors import OF_THE_METHOD, InputError
from reportgen.models import MODELS


def analyse_case(case: Case) -> Results:
    # Overflows and 0/0 are expected at the edges; each model turns them into warnings.
    try:
        with np.errstate(all="ignore"):
            results: Any = MODELS[case.spec.model].load_analysis()(case.spec, case.data)
            if case.group:
                results = results.set_beside(_whole(case.group))
    except InputError as error:
        raise InputError(replace(found, file=case.file_name) for found in error.problems) from error
    warnings = [*case.warnings, *results.warnings]
    warnings.sort(key=lambda warning: warning.code in OF_THE_METHOD)
    complete: Results = replace(results, warnings=tuple(warnings))
    return complete


def standing_alone(case: Case) -> Case:
    """The case with the sum of its group in place of the members, which are too many to send."""
    if case.group is None:
        return case
    return replace(case, group=Group(case.group.digest, whole=_whole(case.group)))


def _whole(group: Group) -> Any:
    """Summed once, and only when some report of the group is analysed."""
    from reportgen.analysis.territory.whole import whole_of

    if group.whole is None:
        members: list[Any] = [(member.spec, member.data) for member in group.members]
        with np.errstate(all="ignore"):
            group.whole = whole_of(members)
    return group.whole
