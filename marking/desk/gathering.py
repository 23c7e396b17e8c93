"""Everything that has come in for a class, and everything that a person has said of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from generator import key as key_file
from generator.key import Key
from generator.sheet import Sheets, digest
from marking import regrading
from marking.desk.scripts import Script, assemble
from marking.desk.store import EVERYONE, Decided, DeskStore, Filing, Records, read_records
from marking.scans.pile import Pile
from marking.scans.readings import ScannedPage
from marking.sheets.lecturer import (
    HAND_MARKS,
    OVERRIDES,
    Conflict,
    HandNote,
    OwnMarks,
    copies,
    hand_parts,
    read_own_marks,
)


@dataclass(frozen=True)
class Gathered:
    # In the order of the key, without those who are absent.
    scripts: dict[str, Script]
    own: dict[str, OwnMarks]
    pile: Pile
    decided: Decided


def last_filing(folder: Path, stored: Filing | None) -> Filing:
    """The answers in the files that were last marked. The first release kept them only beside its marks."""
    if stored is not None:
        return stored
    for out in (folder / "marks", folder / "online" / "marks"):
        if scripts := regrading.answers_of_first_release(out):
            return Filing([str(out / regrading.LEDGER)], scripts)
    return Filing()


def last_change(folder: Path, store: DeskStore) -> float:
    """When the key, a scan, a decision or one of the lecturer's files last changed."""
    files = [folder / key_file.NAME, *copies(folder / HAND_MARKS), *copies(folder / OVERRIDES)]
    return max(store.last_change(), *(path.stat().st_mtime for path in files))


def rulings_digest(folder: Path, key: Key) -> str:
    """It changes with any scan, or anything that a person has said, that can move a mark."""
    records, own = read_records(folder, key), read_own_marks(folder, key, [])
    decided = {kind: sorted(found.items()) for kind, found in records.decided.items() if kind != "seen" and found}
    filed = {who: (each.hand, each.overrides, each.comment) for who, each in own.items() if each != OwnMarks()}
    return digest(len(records.pages), decided, filed)


def pile_of(sheets: Sheets, records: Records) -> Pile:
    placings = {
        page_id: ScannedPage.restored(value["page"]) if value["page"] else None
        for (_, page_id), value in records.decided["page"].items()
    }
    return Pile(sheets, records.pages, placings)


def _note_conflict(own: OwnMarks, label: str, file: str, in_file: float | None, ruling: Mapping[str, Any]) -> None:
    if in_file is not None and in_file != ruling["marks"]:
        own.conflicts.append(Conflict(label, file, in_file, ruling["marks"], is_settled=in_file == ruling["was"]))


class Evidence(NamedTuple):
    """What there was to mark in a part: whether any ink, and a digest of what was typed or sent."""

    inked: bool
    typed: str

    @classmethod
    def of(cls, script: Script, label: str, loose: Sequence[ScannedPage]) -> "Evidence":
        inked = bool(loose) or any(each.reading.doubt for each in script.writing.get(label, ()))
        text = script.answers[label].text if label in script.answers else ""
        photos = [each.picture for each in script.writing.get(label, ()) if each.is_photo]
        return cls(inked, digest(text, photos) if text or photos else "")

    def outdates(self, ruling: Mapping[str, Any]) -> bool:
        """A mark given from the paper itself outlasts its scan. A nought for an empty space does not."""
        saw = Evidence(*ruling["saw"])
        return self.typed not in ("", saw.typed) or (self.inked and not saw.inked and not ruling["marks"])


def _add_rulings(
    own: Mapping[str, OwnMarks], key: Key, decided: Decided, scripts: Mapping[str, Script | None], pile: Pile
) -> None:
    """A re-key may since have lowered what a box or a part is worth."""
    most = {ask.label: ask.marks for ask in key.asks} | {part.label: part.marks for part in hand_parts(key)}
    for (candidate, label), ruling in decided["hand"].items():
        if candidate in own and label in most:
            own[candidate].notes[label] = HandNote(tuple(ruling["points"]), ruling["comment"])
            if Evidence.of(scripts[candidate] or Script(), label, pile.working(candidate)).outdates(ruling):
                continue
            _note_conflict(own[candidate], label, HAND_MARKS, own[candidate].hand.get(label), ruling)
            own[candidate].hand[label] = min(ruling["marks"], most[label])
    for (candidate, label), ruling in decided["override"].items():
        if candidate in own:
            in_file = own[candidate].overrides.get(label, (None, ""))[0]
            _note_conflict(own[candidate], label, OVERRIDES, in_file, ruling)
            own[candidate].overrides[label] = (min(ruling["marks"], most[label]), ruling["reason"])


def gather(key: Key, sheets: Sheets, records: Records, filing: Filing, own: dict[str, OwnMarks]) -> Gathered:
    """`own` holds the marks in the lecturer's files, and gains those made at the desk."""
    pile, decided, scripts = pile_of(sheets, records), records.decided, {}
    labels, parts = [ask.label for ask in key.asks], [part.label for part in hand_parts(key)]
    assembled = {p.id: assemble(p.id, labels, parts, filing.scripts.get(p.id), pile, records) for p in key.candidates}
    _add_rulings(own, key, decided, assembled, pile)
    for_all = {
        ask.label: (min(ruling["marks"], ask.marks), ruling["reason"])
        for ask in key.asks
        if (ruling := decided["override"].get((EVERYONE, ask.label)))
    }
    for paper in key.candidates:
        script, marks = assembled[paper.id], own[paper.id]
        # A script with only hand marks, say an essay answer on paper, is not an absence.
        if script or marks.hand or marks.overrides:
            scripts[paper.id] = script or Script()
            marks.overrides = for_all | marks.overrides
    return Gathered(scripts, own, pile, decided)
