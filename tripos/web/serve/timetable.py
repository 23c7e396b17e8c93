"""Who may write when: what the events so far add up to."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

Phase: TypeAlias = Literal["waiting", "open", "handed_in", "closed"]
Kind: TypeAlias = Literal[
    "opens", "closes", "extra", "window", "opened", "handed_in", "released", "read_feedback",
    "option", "address", "link", "announcement", "late", "added",
]  # fmt: skip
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
        events = list(events)
        self.announcements = [event for event in events if event.kind == "announcement"]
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

    def window(self, candidate: str) -> tuple[float | None, float | None]:
        """When their paper opens and closes, before any extra time. A time of their own replaces the class's."""
        opens, closes = self.value("window", candidate) or (None, None)
        return opens or self.opens, closes or self.closes

    def deadline(self, candidate: str) -> float | None:
        closes = self.window(candidate)[1]
        return None if closes is None else closes + 60 * self.extra_minutes(candidate)

    def phase(self, candidate: str, now: float) -> Phase:
        # Even if the server's clock is put back, nobody writes while solutions are on show.
        return self.by_clock(candidate, now) if not self.released else self._finished(candidate)

    def unfinished(self, candidates: Iterable[str], now: float) -> list[str]:
        """Those who have time left and have not handed in."""
        return [candidate for candidate in candidates if self.by_clock(candidate, now) in ("waiting", "open")]

    def by_clock(self, candidate: str, now: float) -> Phase:
        opens = self.window(candidate)[0]
        if opens is not None and now < opens:
            return "waiting"
        deadline = self.deadline(candidate)
        in_time = deadline is None or now < deadline
        return "open" if in_time and not self.value("handed_in", candidate) else self._finished(candidate)

    def _finished(self, candidate: str) -> Phase:
        return "handed_in" if self.value("handed_in", candidate) else "closed"
