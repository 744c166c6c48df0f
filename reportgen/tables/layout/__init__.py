"""From a grid to figures that know their age, sex, year and place."""
