"""What the words of a table mean: ages, sexes, years, units and the names of columns."""
