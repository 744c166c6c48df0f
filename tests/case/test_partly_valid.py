"""What is left of a refused case, for its rules to check."""

import pytest

from reportgen.case.partly_valid import FaultyKeyError, partly_valid
from reportgen.case.schemas.herd import HerdSpec
from reportgen.case.schemas.leslie import LeslieSpec
from tests.support import LESLIE, herd, refusal


def test_valid_keys_are_converted_and_faulty_ones_cannot_be_read():
    case = partly_valid(HerdSpec, herd(species="vaches", offtake=0.1, drought={"mortality": 50}))
    (cattle,) = case.herd
    assert cattle.offtake == [0.1]
    assert cattle.litter_size == 1
    assert cattle.given("species", "litter_size") == ["species"]
    assert "species" not in cattle.valid_values()
    with pytest.raises(FaultyKeyError, match="mortality"):
        _ = cattle.drought.mortality


def test_a_missing_key_is_faulty_and_not_given():
    case = partly_valid(LeslieSpec, {"model": "leslie"})
    assert not case.given("population")
    with pytest.raises(FaultyKeyError):
        _ = case.population


def test_a_key_is_as_strict_alone_as_in_its_section():
    case = partly_valid(LeslieSpec, LESLIE | {"step_years": "1", "fertility": [float("nan")]})
    assert case.valid_values().keys().isdisjoint({"step_years", "fertility"})


def test_a_bug_in_a_rule_is_not_taken_for_a_faulty_key(monkeypatch):
    monkeypatch.setattr(LeslieSpec, "years_in_a_step", lambda self: self.no_such_key)
    with pytest.raises(AttributeError, match="no_such_key"):
        refusal(LESLIE | {"horizon_years": 5, "title": 3})
