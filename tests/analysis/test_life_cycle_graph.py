"""The graph of a life cycle, against SciPy's."""

import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import connected_components, shortest_path

from reportgen.analysis.matrices.graph import LifeCycle, period


@st.composite
def sparse_matrices(draw):
    size = draw(st.integers(1, 12))
    index = st.integers(0, size - 1)
    matrix = np.zeros((size, size))
    for target, source in draw(st.lists(st.tuples(index, index), max_size=3 * size)):
        matrix[target, source] = draw(st.sampled_from([1e-300, 0.5, 1e15]))
    return matrix


@given(sparse_matrices())
def test_the_components_are_scipys(matrix):
    count, labels = connected_components(matrix > 0, connection="strong")
    expected = [np.flatnonzero(labels == label).tolist() for label in range(count)]
    found = [classes.tolist() for classes in LifeCycle.of(matrix).components()]
    assert found == sorted(expected)


@given(sparse_matrices())
def test_the_paths_are_scipys(matrix):
    expected = np.isfinite(shortest_path(matrix > 0))
    assert (LifeCycle.of(matrix).reaches == expected).all()


def test_the_longest_path_is_found():
    ring = np.roll(np.eye(300), 1, axis=0)
    assert LifeCycle.of(ring).reaches.all()


@given(sparse_matrices())
def test_the_period_divides_the_length_of_every_cycle(matrix):
    for classes in LifeCycle.of(matrix).components():
        arcs = (matrix[np.ix_(classes, classes)] > 0).astype(int)
        lengths = range(1, len(arcs) + 1)
        cycles = [length for length in lengths if np.linalg.matrix_power(arcs, length).trace()]
        assert period(arcs) == math.gcd(*cycles)
