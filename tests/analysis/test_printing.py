"""The analysis's rules of rounding are those of the filters."""

from itertools import combinations

import numpy as np
from hypothesis import example, given, settings
from hypothesis import strategies as st

from reportgen import french
from reportgen.analysis.printing import Rounding

# Numbers of few digits fall on ties; the second of a pair is near enough to print the same.
FEW_DIGITS = st.integers(-20_000, 20_000)


def percentage(share):
    return french.percent(share).replace(",0\u202f", "\u202f")


def assert_follows_the_filter(share, other):
    assert Rounding.same_share(share, other) == (percentage(share) == percentage(other))


@given(st.floats(1e-12, 1), st.floats(0.9, 1))
def test_near_shares_are_alike_exactly_when_they_print_alike(share, factor):
    assert_follows_the_filter(share, share * factor)


def test_shares_on_the_edge_of_a_rounding():
    percents = [0, 0.125, 0.13, 0.994, 0.996, 1, 1.04, 1.05, 5, 5.02, 9.94, 9.95, 10, 12.5, 13, 100]
    for percent, other in combinations(percents, 2):
        assert_follows_the_filter(percent / 100, other / 100)


@settings(max_examples=500)
@given(digits=FEW_DIGITS, gap=st.integers(-9, 9), exponent=st.integers(-8, 10))
@example(digits=500, gap=1, exponent=-4)
@example(digits=995, gap=9, exponent=-4)
@example(digits=2345, gap=1, exponent=-3)
@example(digits=9995, gap=9, exponent=-1)
@example(digits=9996, gap=-2, exponent=2)
def test_the_rules_of_rounding_are_those_of_the_filters(digits, gap, exponent):
    first = float(f"{digits}e{exponent}")
    second = float(f"{digits + gap}e{exponent}")

    def print_alike(printed, **options):
        return printed(first, **options) == printed(second, **options)

    assert Rounding.same_count(first, second) == print_alike(french.about, whole=True)
    assert Rounding.same_share(first, second) == (percentage(first) == percentage(second))
    assert Rounding.in_millions(first) == ("milli" in french.about(first, whole=True))
    for decimals in (0, 1, 2):
        alike = print_alike(french.number, decimals=decimals)
        assert Rounding.same_number(first, second, decimals) == alike


def test_undefined_numbers_print_alike():
    assert Rounding.same_share(np.nan, np.nan)
    assert Rounding.same_number(np.nan, np.inf, decimals=1)
    assert not Rounding.same_count(np.nan, 0)
