"""From located figures to checked populations, one a region."""
