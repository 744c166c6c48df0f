"""Matrix populations: N(t+1) = (U + F)·N(t)."""
