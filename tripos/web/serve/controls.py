"""Changes to the timetable, from the command line or the lecturer's page."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from generator.key import Key
from marking.sheets.directory import Directory
from solvers.core import TriposError
from tripos.web.serve.store import Store
from tripos.web.serve.timetable import EVERYONE, Event, Kind
from tripos.web.times import full_time, read_minutes, read_time

WITHDRAWN = "Feedback has been withdrawn, because someone now has time to write."


@contextmanager
def changing(store: Store) -> Iterator[None]:
    """All of the block's changes or none. Feedback is withdrawn if they let anyone write."""
    with store.database.transaction():
        yield
        timetable = store.timetable()
        if timetable.opens is not None and timetable.closes is not None and timetable.closes <= timetable.opens:
            raise TriposError(
                f"The exam must open before it closes, but would open {full_time(timetable.opens)} and close "
                f"{full_time(timetable.closes)}."
            )
        if timetable.released and timetable.unfinished(store.candidates, store.clock()):
            store.record("released", False)


def change(store: Store, kind: Kind, value: float | None, candidate: str = EVERYONE) -> None:
    if (store.timetable(candidate).value(kind, candidate) or None) != (value or None):
        store.record(kind, value, candidate)


def find_candidate(key: Key, text: str) -> str:
    candidate = Directory(key.candidates).find(text)
    if candidate is None:
        raise TriposError(f"'{text[:60]}' is not a candidate of this exam. The IDs are in answers.csv.")
    return candidate


def _extra_times(key: Key, options: Sequence[str]) -> Mapping[str, int]:
    extra: dict[str, int] = {}
    for option in options:
        name, equals, text = option.rpartition("=")
        if not equals:
            raise TriposError(f"--extra '{option}' has no '='. Write it like --extra C001=15.")
        candidate, minutes = find_candidate(key, name), read_minutes(text)
        if extra.setdefault(candidate, minutes) != minutes:
            raise TriposError(f"--extra gives {candidate} two different times. Keep one.")
    return extra


def apply_options(store: Store, key: Key, opens: str | None, closes: str | None, extra: Sequence[str]) -> list[str]:
    """Returns notes. An option that is as it was last time is not applied again.

    Otherwise repeating the command after a crash would undo an extension given on the page.
    """
    times: dict[Kind, str | None] = {"opens": opens, "closes": closes}
    given: list[tuple[Kind, str, str, float | None]] = [
        (kind, EVERYONE, text, read_time(text, store.clock())) for kind, text in times.items() if text is not None
    ]
    given += [("extra", who, f"{who}={minutes}", minutes) for who, minutes in _extra_times(key, extra).items()]
    notes, before = [], store.timetable()
    with changing(store):
        for kind, candidate, text, value in given:
            last = store.timetable(candidate).value("option", candidate) or {}
            if last.get(kind) != text:
                store.record("option", last | {kind: text}, candidate)
                change(store, kind, value, candidate)
            elif (before.value(kind, candidate) or None) != (value or None):
                notes.append(
                    f"--{kind} {text} was applied at an earlier start, so the stored time stands. "
                    "Change it on the lecturer's page."
                )
    return notes + [WITHDRAWN] * (before.released and not store.timetable().released)


def described(event: Event) -> str:
    """A line for the lecturer's list of changes, or nothing if the event is not such a change."""
    if event.kind in ("opens", "closes"):
        name = "Opening" if event.kind == "opens" else "Closing"
        return f"{name} time removed" if event.value is None else f"{name} set to {full_time(event.value)}"
    if event.kind == "extra":
        return f"Extra time for {event.candidate} set to {event.value} minutes"
    if event.kind == "released":
        return "Feedback released" if event.value else "Feedback withdrawn"
    return f"Paper of {event.candidate} reopened" if event.kind == "handed_in" and not event.value else ""
