"""Building many reports: what is stale, in parallel, with a record of what happened."""
