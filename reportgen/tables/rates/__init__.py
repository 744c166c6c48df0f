"""Mortality and fertility by age."""
