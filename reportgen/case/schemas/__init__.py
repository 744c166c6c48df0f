"""The keys of a case: a module a model, and the parts that they share."""
