"""Who may write when: what the events so far add up to."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

Phase: TypeAlias = Literal["waiting", "open", "handed_in", "closed"]
Kind: TypeAlias = Literal[
    "opens", "closes", "extra", "opened", "handed_in", "released", "read_feedback", "option", "address"
]
EVERYONE = ""


@dataclass(frozen=True)
class Event:
    at: float
    kind: Kind
    candidate: str
    value: Any


class Timetable:
    """The latest event of each kind stands."""

    def __init__(self, events: Iterable[Event]) -> None:
        self._latest = {(event.kind, event.candidate): event for event in events}
        self.opens: float | None = self.value("opens")
        self.closes: float | None = self.value("closes")
        self.released = bool(self.value("released"))

    def value(self, kind: Kind, candidate: str = EVERYONE) -> Any:
        event = self._latest.get((kind, candidate))
        return event.value if event else None

    def since(self, kind: Kind, candidate: str = EVERYONE) -> float | None:
        """When this became so, if it still is."""
        return self._latest[kind, candidate].at if self.value(kind, candidate) else None

    def extra_minutes(self, candidate: str) -> int:
        return int(self.value("extra", candidate) or 0)

    def deadline(self, candidate: str) -> float | None:
        return None if self.closes is None else self.closes + 60 * self.extra_minutes(candidate)

    def phase(self, candidate: str, now: float) -> Phase:
        # Even if the server's clock is put back, nobody writes while solutions are on show.
        return self._by_clock(candidate, now) if not self.released else self._finished(candidate)

    def unfinished(self, candidates: Iterable[str], now: float) -> list[str]:
        """Those who have time left and have not handed in."""
        return [candidate for candidate in candidates if self._by_clock(candidate, now) in ("waiting", "open")]

    def _by_clock(self, candidate: str, now: float) -> Phase:
        if self.opens is not None and now < self.opens:
            return "waiting"
        deadline = self.deadline(candidate)
        in_time = deadline is None or now < deadline
        return "open" if in_time and not self.value("handed_in", candidate) else self._finished(candidate)

    def _finished(self, candidate: str) -> Phase:
        return "handed_in" if self.value("handed_in", candidate) else "closed"
