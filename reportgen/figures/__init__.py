"""Vector drawings of results. Every word in them comes from a template."""
