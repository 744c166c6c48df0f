"""`[each]`: many reports from one case."""
