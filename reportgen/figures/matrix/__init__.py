"""The figures of a matrix model: its life cycle and its spectrum."""

from reportgen.figures.matrix.life_cycle_graph import life_cycle
from reportgen.figures.matrix.spectrum_plot import spectrum

__all__ = ["life_cycle", "spectrum"]
