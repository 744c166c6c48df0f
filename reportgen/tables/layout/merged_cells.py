"""Give each column the labels of the merged header cells that stand over it."""

from itertools import pairwise

# A header that repeats itself does so within this many columns.
_SAMPLE_COLUMNS = 50


def spread(typed: list[list[str]], age_column: int | None) -> list[list[str]]:
    """A merged cell holds its text in its first column only, or now and then in its middle."""
    levels = [list(level) for level in typed]
    # No label spreads into these columns: those around the ages, and where a group above starts.
    walls = set() if age_column is None else {age_column, age_column + 1}
    for depth, level in enumerate(levels[:-1]):
        if not _spread_over_groups(level, lowest=typed[-1]):
            _spread_rightwards(level, lower_levels=typed[depth + 1 :], walls=walls)
        walls |= {column for column in range(1, len(level)) if level[column] != level[column - 1]}
    return levels


def _spread_rightwards(level: list[str], lower_levels: list[list[str]], walls: set[int]) -> None:
    for column in range(1, len(level)):
        if level[column] or column in walls:
            continue
        if any(lower[column] for lower in lower_levels):
            level[column] = level[column - 1]


def _spread_over_groups(level: list[str], lowest: list[str]) -> bool:
    """Where the lowest row repeats (men, women, men, women), give each repeat its one label."""
    groups = _repeats(lowest)
    labels = [set(level[group]) - {""} for group in groups]
    if not groups or any(len(found) != 1 for found in labels):
        return False
    for group, (label,) in zip(groups, labels, strict=True):
        level[group] = [label] * len(level[group])
    return True


def _repeats(labels: list[str]) -> list[slice]:
    """The groups that each start with the first repeated label, if they are evenly spaced."""
    candidates = dict.fromkeys(labels[:_SAMPLE_COLUMNS])
    repeated = next((label for label in candidates if labels.count(label) > 1), "")
    if not repeated:
        return []
    starts = [column for column, label in enumerate(labels) if label == repeated]
    widths = {later - earlier for earlier, later in pairwise(starts)}
    if len(widths) > 1:
        return []
    width = widths.pop()
    return [slice(start, start + width) for start in starts]
