"""Numbers in, frozen dataclasses out: no I/O, no French and no drawing."""
