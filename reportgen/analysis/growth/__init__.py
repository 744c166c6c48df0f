"""One population: the laws of Malthus and of Verhulst."""
