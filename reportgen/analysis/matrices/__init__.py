"""The mathematics of projection matrices, which several models share."""
