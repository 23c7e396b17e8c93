"""Changes to the timetable, from the command line or the lecturer's page."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from generator.key import Candidate, Key
from marking.notes import listed
from marking.sheets.directory import Directory, clean_id
from marking.sheets.roster import LONGEST_ID, LONGEST_NAME
from solvers.core import TriposError
from tripos.web.serve.store import Store
from tripos.web.serve.timetable import EVERYONE, Event, Kind, Timetable
from tripos.web.times import full_time, read_minutes, read_time

WITHDRAWN = "Feedback has been withdrawn, because someone now has time to write."
Agreement = Callable[[Sequence[str]], bool]


class Unconfirmed(TriposError):
    def __init__(self, concerns: Sequence[str]) -> None:
        super().__init__(f"Nothing was changed. {' '.join(concerns)}")
        self.concerns = concerns


def _concerns(before: Timetable, after: Timetable, candidates: Sequence[str], now: float) -> Iterator[str]:
    """What a lecturer may not have meant."""
    moves = {who: (before.by_clock(who, now), after.by_clock(who, now)) for who in candidates}

    def latest(those: Sequence[str]) -> str:
        return full_time(max(after.deadline(who) or 0 for who in those))

    if ended := [who for who, (was, then) in moves.items() if was in ("waiting", "open") and then == "closed"]:
        yield (
            f"This ends the exam at once for {listed(ended)}. Their time would run until {latest(ended)}, and it is "
            f"now {full_time(now)}."
        )
    if stopped := [who for who, move in moves.items() if move == ("open", "waiting") and before.value("opened", who)]:
        yield f"This takes the paper away from {listed(stopped)}, who will have to wait for it to open again."
    if spent := [
        who
        for who, move in moves.items()
        if move == ("closed", "closed") and (after.deadline(who) or 0) > (before.deadline(who) or 0)
    ]:
        yield f"That time has already run out, at {latest(spent)}, so {listed(spent)} will still be unable to write."
    readers = [who for who in candidates if before.value("read_feedback", who)]
    writing, wrote = after.unfinished(candidates, now), before.unfinished(candidates, now)
    if (reopened := [who for who in writing if before.released or who not in wrote]) and (before.released or readers):
        yield f"This lets {listed(reopened)} write after feedback has been released."
        if before.released:
            yield "It withdraws everyone's feedback."
        if readers:
            yield f"Worked solutions have already been seen by {listed(readers)}."


@contextmanager
def changing(store: Store, agrees: Agreement = lambda _concerns: True) -> Iterator[None]:
    """All of the block's changes or none. Feedback is withdrawn if they let anyone write."""
    with store.database.transaction():
        before = store.timetable()
        yield
        after, now = store.timetable(), store.clock()
        concerns = list(_concerns(before, after, store.candidates, now))
        for who in (EVERYONE, *store.candidates):
            opens, closes = after.window(who)
            if opens is not None and closes is not None and closes <= opens:
                raise TriposError(
                    f"{f'The paper of {who}' if who else 'The exam'} must open before it closes, but would open "
                    f"{full_time(opens)} and close {full_time(closes)}."
                )
        if concerns and not agrees(concerns):
            raise Unconfirmed(concerns)
        if after.released and after.unfinished(store.candidates, now):
            store.record("released", False)


def change(store: Store, kind: Kind, value: object, candidate: str = EVERYONE) -> None:
    if (store.timetable(candidate).value(kind, candidate) or None) != (value or None):
        store.record(kind, value, candidate)


def find_candidate(key: Key, text: str) -> str:
    candidate = Directory(key.candidates).find(text)
    if candidate is None:
        raise TriposError(f"'{text[:60]}' is not a candidate of this exam. The IDs are in answers.csv.")
    return candidate


def find_candidates(key: Key, text: str) -> list[str]:
    """From a list as people type or paste one. An ID may itself hold a comma or a space."""
    directory, unknown = Directory(key.candidates), [text.strip()]
    found: list[str] = []
    for separator in (r"\Z", r"[\r\n\t]+", r"[,;]", r"\s+"):
        pieces = [each.strip() for piece in unknown for each in re.split(separator, piece) if each.strip()]
        found += filter(None, map(directory.find, pieces))
        unknown = [piece for piece in pieces if directory.find(piece) is None]
    if unknown or not found:
        named = listed([f"'{piece[:60]}'" for piece in unknown or [""]])
        problem = "are not candidates" if len(unknown) > 1 else "is not a candidate"
        raise TriposError(f"{named} {problem} of this exam, so nothing was changed. The IDs are in answers.csv.")
    return list(dict.fromkeys(found))


def newcomer(key: Key, typed_id: str, name: str, email: str) -> Candidate:
    candidate = Candidate(id=clean_id(typed_id), name=name, email=email)
    if not any(map(str.isalnum, candidate.id)) or len(candidate.id) > LONGEST_ID:
        raise TriposError(f"Give an ID with a letter or a digit in it, of at most {LONGEST_ID} characters.")
    if max(len(name), len(email)) > LONGEST_NAME:
        raise TriposError(f"A name or an address may have {LONGEST_NAME} characters. Shorten it.")
    if known := Directory(key.candidates).find(candidate.id):
        raise TriposError(f"{known} already has a paper. Open their row below for their link.")
    return candidate


def _extra_times(key: Key, options: Sequence[str]) -> Mapping[str, int]:
    extra: dict[str, int] = {}
    for option in options:
        names, equals, text = option.rpartition("=")
        if not equals:
            raise TriposError(f"--extra '{option}' has no '='. Write it like --extra C001=15.")
        for candidate in find_candidates(key, names):
            if extra.setdefault(candidate, read_minutes(text)) != read_minutes(text):
                raise TriposError(f"--extra gives {candidate} two different times. Keep one.")
    return extra


def apply_options(
    store: Store,
    key: Key,
    opens: str | None,
    closes: str | None,
    extra: Sequence[str],
    agrees: Agreement = lambda _concerns: True,
) -> list[str]:
    """Returns notes. An option that is as it was last time is not applied again.

    Otherwise repeating the command after a crash would undo an extension given on the page.
    """
    times: dict[Kind, str | None] = {"opens": opens, "closes": closes}
    given: list[tuple[Kind, str, str, float | None]] = [
        (kind, EVERYONE, text, read_time(text, store.clock())) for kind, text in times.items() if text is not None
    ]
    given += [("extra", who, f"{who}={minutes}", minutes) for who, minutes in _extra_times(key, extra).items()]
    notes, before = [], store.timetable()
    with changing(store, agrees):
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
    if event.kind == "window":
        opens, closes = (full_time(time) if time else "the class's time" for time in event.value or (None, None))
        return f"Paper of {event.candidate} set to run from {opens} to {closes}"
    if event.kind == "added":
        return f"{event.candidate} added"
    if event.kind == "link":
        return f"Link of {event.candidate or 'the lecturer'} replaced"
    if event.kind == "late":
        outcome = "accepted" if event.value["accepted"] else "declined"
        return f"Late answers of {event.candidate} {outcome} ({event.value['count']})"
    if event.kind == "released":
        return "Feedback released" if event.value else "Feedback withdrawn"
    return f"Paper of {event.candidate} reopened" if event.kind == "handed_in" and not event.value else ""
