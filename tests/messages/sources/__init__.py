"""Sentences that are no call to `text`, with a module for each place that they come from.

Each module has a function `sentences()`, which yields (catalogue, sentence, file of origin).
"""
