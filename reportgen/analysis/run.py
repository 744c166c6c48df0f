"""Running a case's model."""

from dataclasses import replace

import numpy as np

from reportgen.analysis.results import Results
from reportgen.case.loading import Case
from reportgen.errors import InputError
from reportgen.models import MODELS


def analyse_case(case: Case) -> Results:
    # Overflows and 0/0 are expected at the edges; each model turns them into warnings.
    try:
        with np.errstate(all="ignore"):
            results: Results = MODELS[case.spec.model].load_analysis()(case.spec, case.data)
    except InputError as error:
        raise InputError(replace(found, file=case.file_name) for found in error.problems) from error
    return replace(results, warnings=(*case.warnings, *results.warnings))
