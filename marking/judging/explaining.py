"""Looking for the few slips behind a script's wrong answers, and marking it again with them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from marking.judging import feedback
from marking.judging.formula_slips import RADIANS
from marking.judging.inference import MOST_SLIPS, Inquiry, stands
from marking.judging.marker import Entries, Marker, carriable
from marking.judging.marks import RIGHT, Finding, Values, Verdict
from marking.judging.slips import Edits, Workings
from marking.judging.tolerance import Tolerance
from marking.reading.entries import Entry, read_entries
from marking.reading.text import Unreadable
from solvers.core.record import Step, Value

Findings = dict[str, Finding]
_FEW_LOST = 4


@dataclass(frozen=True)
class Account:
    """The findings, and the values and slips from which the student's own working can be replayed."""

    findings: Findings
    values: Values
    edits: Edits = ()


def _lost(findings: Findings) -> list[str]:
    return [name for name, finding in findings.items() if finding.verdict not in RIGHT]


def _better(first: Findings, second: Findings) -> Findings:
    """Box by box, so that an inferred slip never costs a mark."""
    keeps = (*RIGHT, "partial")
    return {
        name: old if old.verdict in keeps and old.rank < second[name].rank else second[name]
        for name, old in first.items()
    }


class Explainer:
    def __init__(self, workings: Workings, tolerances: Mapping[str, Tolerance], typed: Mapping[str, str]) -> None:
        self._workings, self._tolerances, self._typed = workings, tolerances, typed
        self._variant = workings.variant

    def explained(self, marker: Marker, findings: Findings) -> Account:
        if not _lost(findings):
            return Account(findings, marker.own)
        account = self._inferred(marker, findings, MOST_SLIPS)
        if swapped := self._swapped(marker, findings):
            # A slip in the data can also make two answers change places, and then explains more.
            account = min(swapped, account, key=lambda each: len(_lost(each.findings)))
        return replace(account, findings=self._repeats_forgiven(account.findings))

    def _inferred(self, marker: Marker, findings: Findings, most: int) -> Account:
        lost = _lost(findings)
        lone = findings[lost[0]] if len(lost) == 1 else None
        if not lost or (lone and (lone.verdict == "partial" or self._variant.steps[lost[0]].kind != "number")):
            return Account(findings, marker.own)
        honest = {name: finding for name, finding in findings.items() if name not in marker.fillers}
        inquiry = Inquiry(self._workings, self._tolerances, honest, self._pinned(marker, honest))
        inferred = inquiry.run(most, marker.unfollowed)
        account = Account(dict(findings), marker.own)
        if inferred.slips:
            again = Marker(self._workings, self._tolerances, marker.entries, inferred.slips)
            revised = _better(findings, dict(again.findings()))
            if not stands(len(_lost(revised)), len(_lost(findings)) - len(_lost(revised))):
                return account
            account = Account(revised, again.own, again.edits)
        for name in inferred.coincidences:
            if (finding := account.findings[name]).verdict == "mistake":
                account.findings[name] = Finding(finding.entry, "wrong", feedback.WRONG, finding.carried)
        for name, hint in inferred.hints.items():
            finding = account.findings[name]
            if finding.verdict == "wrong" and finding.feedback.startswith(feedback.WRONG[:-1]):
                told = hint.told if hint.cause else f"{finding.feedback} {hint.told}"
                summary = hint.summary if hint.cause else ""
                account.findings[name] = replace(
                    finding, feedback=told, cause=hint.cause, slip=summary, origin=hint.origin
                )
        return account

    def _pinned(self, marker: Marker, findings: Findings) -> Values:
        """The answers that the student went on from: all of them, unless right answers show otherwise."""
        pinned: dict[str, Value] = {}
        for name, finding in findings.items():
            pinned |= carriable(self._variant.steps[name], finding.entry)

        def agreeing(values: Values) -> int:
            steps = self._workings.to_the_end(values).steps
            return sum(
                name in steps and self._tolerances[name].fits(finding.entry.value, steps[name].computed)
                for name, finding in findings.items()
            )

        for name in _lost(findings):
            suspect = name in marker.meant or name in marker.unfollowed or findings[name].entry.wrong_dimension
            # A number may have been miscopied into its box, but a size that was chosen is the one that was used.
            miscopied = self._variant.steps[name].kind == "number" and len(_lost(findings)) <= _FEW_LOST
            if name in pinned and (suspect or miscopied):
                without = {each: value for each, value in pinned.items() if each != name}
                options = [pinned, without, *([pinned | {name: marker.meant[name]}] if name in marker.meant else [])]
                pinned = max(options, key=agreeing)
        return pinned

    def _swapped(self, marker: Marker, findings: Findings) -> Account | None:
        """The script marked with two answers put back in their own boxes, if that makes both right."""
        boxes = self._variant.question.boxes
        for first, second, entries in self._crossed(marker, findings):
            again = Marker(self._workings, self._tolerances, entries)
            revised = dict(again.findings())
            if revised[first].verdict in RIGHT and revised[second].verdict in RIGHT:
                account = self._inferred(again, revised, MOST_SLIPS - 1)
                summary = f"Swapped the answers to {boxes[first].place} and {boxes[second].place}."
                verdict: Verdict = "partial" if findings[first].verdict == "partial" else "wrong"
                charged = Finding(findings[first].entry, verdict, feedback.swapped(boxes[second].place), {})
                excused = Finding(findings[second].entry, "follow_through", feedback.same_slip(boxes[first].place), {})
                pair = {
                    first: replace(charged, cause=first, slip=summary),
                    second: replace(excused, cause=first, slip=summary),
                }
                # Later answers may have been worked from either the right values or the swapped ones.
                return replace(account, findings=_better(findings, account.findings) | pair)
        return None

    def _crossed(self, marker: Marker, findings: Findings) -> Iterator[tuple[str, str, Entries]]:
        """Pairs of boxes of which each holds what the other should, with the entries put back."""
        own, steps = self._workings.of(marker.own, whole=True).steps, self._variant.steps
        amiss = [name for name, finding in findings.items() if finding.verdict != "correct"]

        def right(values: Sequence[object], name: str, worked: Mapping[str, Step]) -> bool:
            targets = [each[name].computed for each in (steps, worked) if name in each]
            return any(self._tolerances[name].fits(value, target) for value in values for target in targets)

        for first, second in combinations(amiss, 2):
            one, other = findings[first], findings[second]
            # A declared mistake may leave two answers changed over, and already costs only the first.
            if one.verdict in RIGHT or (other.verdict in RIGHT and (one.mistakes or other.mistakes)):
                continue
            if not right([other.entry.value, other.entry.number], first, own):
                continue
            restored = {first: self._read(second, first), second: self._read(first, second)}
            if restored[first] and restored[second]:
                values = marker.own | carriable(steps[first], restored[first][0])
                if right([entry.value for entry in restored[second]], second, self._workings.of(values).steps):
                    yield first, second, {**marker.entries, **restored}

    def _read(self, name: str, as_box: str) -> list[Entry]:
        try:
            return read_entries(self._typed[name], self._variant, as_box)
        except Unreadable:
            return []

    def _repeats_forgiven(self, findings: Findings) -> Findings:
        """One sign convention reversed, or one unit misconverted, in several boxes of the same unit is one slip."""
        first: dict[tuple[str, float], str] = {}
        for name, finding in findings.items():
            value, meant = finding.entry.value, finding.meant
            if RADIANS in finding.feedback:
                first.setdefault(("deg", float(f"{math.radians(1):.3g}")), name)
            if finding.feedback in (feedback.WRONG_SIGN, feedback.WRONG_SIZE) and isinstance(value, float) and meant:
                kind = self._variant.steps[name].unit.text, float(f"{value / meant:.3g}")
                if first.setdefault(kind, name) != name:
                    told = feedback.repeated_mistake(self._variant.question.boxes[first[kind]].place)
                    findings[name] = replace(finding, verdict="follow_through", feedback=told)
        return findings
