"""Users' maps: reading their shapes, joining them to places, and setting them out in panels."""
