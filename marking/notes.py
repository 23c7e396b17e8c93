"""What a marking tells the lecturer about the class."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from marking.desk.gathering import Gathered
from marking.results import Result
from marking.sheets.lecturer import HAND_MARKS


def listed(names: Sequence[str], most: int = 8) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def desk_notes(gathered: Gathered, results: Sequence[Result], folder: Path) -> Iterator[str]:
    """All that still needs a person."""
    desk = f"'tripos desk {folder}'"
    if provisional := [result.candidate for result in results if result.provisional]:
        yield (
            f"The totals of {listed(provisional)} are provisional, and go into no gradebook or mailing until you "
            f"have settled their readings, pages or conflicts with {desk}."
        )
    if gathered.pile.unplaced:
        yield f"{len(gathered.pile.unplaced)} scanned pages are in nobody's script. Place them with {desk}."
    for result in results:
        for each in result.own.conflicts:
            outcome = "You chose the desk's." if each.is_settled else "Choose one at the desk, or correct the file."
            yield (
                f"{result.candidate} {each.label} has {each.in_file:g} in {each.file}, but {each.at_desk:g} at the "
                f"desk. {outcome}"
            )
    if empty := [r.candidate for r in results if not (r.waiting or any(each.attempted for each in r.questions))]:
        yield f"Every box is empty for {listed(empty)}; they score nought. Delete the row of an absentee."
    if unreadable := [f"{r.candidate} {label}" for r in results for label in r.to_review]:
        yield f"Unreadable, and given no marks until you review them: {listed(unreadable)}."
    if missing := sum(len(result.hand_missing) for result in results):
        yield f"{missing} hand marks are not yet in {folder / HAND_MARKS} or at the desk; the totals leave them out."
