"""Which of a cluster's workers may build. One that cannot would take every job, by failing fast."""

from collections.abc import Callable, Mapping
from typing import Any

from reportgen.fingerprint import versions
from reportgen.messages import Text, listing, text


def version_fault(expected: Mapping[str, str], found: Mapping[str, str]) -> Text | None:
    differing = [name for name in expected if expected[name] != found.get(name)]
    if not differing:
        return None
    return text(
        "It has other versions of: {names}. Install the same ones on every machine.",
        names=listing(differing),
    )


class Roster:
    """Each worker is examined when it is first seen, so it may join at any time."""

    def __init__(self, client: Any, warn: Callable[[Text], None]) -> None:
        self._client = client
        self._warn = warn
        self._examined: set[str] = set()
        self.left_out: dict[str, Text] = {}
        """For each address, the message that names it and says why."""

    def fit_among(self, threads: Mapping[str, int]) -> dict[str, int]:
        """The workers that may build, with their numbers of threads."""
        for address in sorted(threads.keys() - self._examined):
            self._examined.add(address)
            fault = self._fault_of(address)
            if fault:
                self.leave_out(address, fault)
        return {address: threads[address] for address in threads if address not in self.left_out}

    def leave_out(self, address: str, fault: Text) -> None:
        if address in self.left_out:
            return
        warning = text(
            "the cluster worker {address} is left out. {fault}", address=address, fault=fault
        )
        self.left_out[address] = warning
        self._warn(warning)

    def _fault_of(self, address: str) -> Text | None:
        try:
            found = self._client.run(versions, workers=[address])[address]
        # Whatever the remote machine raised comes back here.
        except Exception as error:
            cause = " ".join(f"{type(error).__name__}: {error}".split())
            return text(
                "It cannot tell its versions ({cause}). Check that it runs and has reportgen.",
                cause=cause,
            )
        return version_fault(versions(), found)
