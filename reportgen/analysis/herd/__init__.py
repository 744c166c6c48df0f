"""Herds after a drought, after Tacher (1975)."""
