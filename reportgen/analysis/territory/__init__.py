"""Territories: a two-sex cohort-component projection by single year of age."""
