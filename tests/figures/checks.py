"""What is asked alike of the figures of the Leslie model and of a herd."""

import numpy as np
from pytest import approx

from tests.figures.reading import close_to


def assert_stacks_shares(figure, labels, projection):
    """The first class is at the bottom."""
    counts = np.array(projection["by_class"])
    bottom = np.zeros(len(counts))
    for label, in_class in zip(labels, counts.T, strict=True):
        top = bottom + in_class / projection["total"]
        assert figure.layer(label) == close_to([projection["years"], bottom, top])
        bottom = top


def assert_shows_spectrum(figure, results):
    assert figure.x_title == "Partie réelle"
    assert figure.y_title == "Partie imaginaire"
    roots, dominant = figure.markers
    expected = [(root["re"], root["im"]) for root in results["eigenvalues"]]
    assert figure.dots(roots) == close_to(expected)
    assert figure.dots(dominant) == close_to([(results["lambda"], 0)])
    named = figure.values([figure.place_of("λ₁")])[:, 0]
    assert named == approx([results["lambda"], 0], abs=0.25)
    _, dashed, solid = figure.lines
    assert dashed.is_dashed()
    assert np.hypot(*figure.line_values(dashed)) == approx(1)
    assert not solid.is_dashed()
    assert np.hypot(*figure.line_values(solid)) == approx(results["lambda"])
