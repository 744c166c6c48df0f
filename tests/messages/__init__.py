"""The French catalogue. `make messages` brings it in step with the code."""
