"""Answers that arrived when their candidate could no longer write. They count only if the lecturer accepts them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from tripos.web.saving import Change, Sent, unsaved

if TYPE_CHECKING:
    from tripos.web.serve.store import Store

MOST_LATE = 500
# Stands for the page that saved an accepted answer.
_LECTURER = "lecturer"


@dataclass(frozen=True)
class Late:
    id: int
    candidate: str
    at: float
    label: str
    text: str
    # What counts until this is accepted.
    saved: str


def keep(store: Store, candidate: str, sent: Sent) -> bool:
    """Within a transaction. False if the candidate has sent too many already."""
    saved, rows = store.saved(candidate), store.database.rows
    if rows("SELECT COUNT(*) FROM late WHERE candidate = ?", [candidate])[0][0] >= MOST_LATE:
        return False
    waiting = {each.label: each.text for each in pending(store, candidate)}
    query = "SELECT label FROM late WHERE candidate = ? AND page = ? AND sequence >= ?"
    overtaken = {row[0] for row in rows(query, (candidate, sent.page, sent.sequence))}
    overtaken |= {label for label, each in saved.items() if each.page == sent.page and each.sequence >= sent.sequence}
    for change in unsaved(saved, sent.changes):
        if change.label not in overtaken and waiting.get(change.label) != change.text:
            revision = saved[change.label].revision if change.label in saved else 0
            values = (candidate, store.clock(), change.label, change.text, sent.page, sent.sequence, revision)
            rows("INSERT INTO late VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", values)
    return True


def pending(store: Store, candidate: str | None = None) -> list[Late]:
    """The latest for each box, unless the lecturer has ruled on it or the box has been saved since."""
    where, values = ("", []) if candidate is None else ("WHERE candidate = ?", [candidate])
    query = f"SELECT MAX(id), candidate, at, label, text, revision FROM late {where} GROUP BY candidate, label"
    rows, found = store.database.rows(query + " ORDER BY candidate, MAX(id)", values), []
    for who in dict.fromkeys(row["candidate"] for row in rows):
        saved, ruled = store.saved(who), store.timetable(who).value("late", who) or {"up_to": 0}
        for number, _, at, label, text, revision in (row for row in rows if row["candidate"] == who):
            latest = saved.get(label)
            if number > ruled["up_to"] and revision == (latest.revision if latest else 0):
                found.append(Late(number, who, at, label, text, latest.text if latest else ""))
    return found


def rule(store: Store, candidate: str | None, up_to: int, accepted: bool) -> None:
    """On one candidate's late answers, or everyone's. Those after `up_to` have not been seen, and go on waiting."""
    with store.database.transaction():
        seen = [each for each in pending(store, candidate) if each.id <= up_to]
        for who in dict.fromkeys(each.candidate for each in seen):
            own, saved = [each for each in seen if each.candidate == who], store.saved(who)
            if accepted:
                changes = [Change(e.label, e.text, saved[e.label].revision if e.label in saved else 0) for e in own]
                store.write(who, Sent(_LECTURER, up_to, changes))
            store.record("late", {"up_to": up_to, "accepted": accepted, "count": len(own)}, who)
