"""The charts that every model uses. Their arguments are documented in docs/templates.md."""

from reportgen.figures.charts.bar_charts import bars, columns
from reportgen.figures.charts.line_chart import lines
from reportgen.figures.charts.stack_chart import stack

__all__ = ["bars", "columns", "lines", "stack"]
