"""A key's place in a case: ("herd", 0, "mortality"), which users write herd.0.mortality."""

KeyPath = tuple[str | int, ...]


def dotted(path: KeyPath) -> str:
    return ".".join(map(str, path))


def key_path(key: str) -> KeyPath:
    steps = filter(None, key.split("."))
    return tuple(int(step) if step.isdecimal() else step for step in steps)
