"""The proofread text of each shipped case in each body. `make references` refreshes it."""
