"""Which of a cluster's workers may build. One that cannot would take every job, by failing fast."""

from collections.abc import Callable, Mapping
from typing import Any

from reportgen.fingerprint import versions


def version_fault(expected: Mapping[str, str], found: Mapping[str, str]) -> str | None:
    differing = [name for name in expected if expected[name] != found.get(name)]
    if not differing:
        return None
    names = ", ".join(differing)
    return f"It has other versions of: {names}. Install the same ones on every machine."


class Roster:
    """Each worker is examined when it is first seen, so it may join at any time."""

    def __init__(self, client: Any, warn: Callable[[str], None]) -> None:
        self._client = client
        self._warn = warn
        self._examined: set[str] = set()
        self.left_out: dict[str, str] = {}
        """For each address, the message that names it and says why."""

    def fit_among(self, threads: Mapping[str, int]) -> dict[str, int]:
        """The workers that may build, with their numbers of threads."""
        for address in sorted(threads.keys() - self._examined):
            self._examined.add(address)
            if fault := self._fault_of(address):
                self.leave_out(address, fault)
        return {address: threads[address] for address in threads if address not in self.left_out}

    def leave_out(self, address: str, fault: str) -> None:
        if address not in self.left_out:
            self.left_out[address] = f"the cluster worker {address} is left out. {fault}"
            self._warn(self.left_out[address])

    def _fault_of(self, address: str) -> str | None:
        try:
            found = self._client.run(versions, workers=[address])[address]
        # Whatever the remote machine raised comes back here.
        except Exception as error:
            cause = " ".join(f"{type(error).__name__}: {error}".split())
            return f"It cannot tell its versions ({cause}). Check that it runs and has reportgen."
        return version_fault(versions(), found)
