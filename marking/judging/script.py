"""Marking one script against one variant, whatever happens in it."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from generator.variant import Variant
from marking.judging import feedback
from marking.judging.explaining import Account, Explainer
from marking.judging.marker import Entries, Marker
from marking.judging.marks import RIGHT, SHARES, Finding, Mark, Values, Verdict
from marking.judging.slips import Workings
from marking.judging.tolerance import Tolerance
from marking.judging.watchdog import Overran, time_limit
from marking.reading.entries import Entry, read_entries
from marking.reading.text import Unreadable, is_blank
from solvers.core import TriposError
from solvers.core.errors import debugging, did_you_mean
from solvers.core.record import Record

# A question normally takes some thousandths of a second.
LONGEST_SECONDS = 20.0


@dataclass(frozen=True)
class Judgement:
    """`marks` has every box, in the order of the paper."""

    marks: dict[str, Mark]
    _workings: Workings = field(repr=False)
    _account: Account = field(repr=False)

    def origin(self, name: str) -> str:
        """The step at which the slip behind a wrong answer was made, as far as is known."""
        return self._account.findings[name].origin or name

    @property
    def carried(self) -> Values:
        """The values that the student seems to have gone on from."""
        return self._account.values

    def own_working(self) -> Record:
        """The calculation as the student seems to have done it."""
        return self._workings.of(self._account.values, self._account.edits, whole=True)


def _read(variant: Variant, answers: Mapping[str, str]) -> tuple[Entries, dict[str, tuple[Verdict, str]]]:
    """The entries in the solver's order, and the verdict on each box that has none."""
    boxes, entries, unread = variant.question.boxes, {}, dict[str, tuple[Verdict, str]]()
    for name in answers:
        if name not in boxes:
            raise TriposError(f"{variant.question.id} does not ask for '{name}'. {did_you_mean(name, boxes)}")
    for name in (name for name in variant.steps if name in boxes):
        if name not in answers or is_blank(answers[name]):
            unread[name] = "blank", feedback.BLANK
            continue
        unread[name] = "unreadable", feedback.UNMARKED
        with _contained():
            try:
                entries[name] = read_entries(answers[name], variant, name)
            except Unreadable as error:
                unread[name] = "unreadable", str(error)
    return entries, unread


@contextmanager
def _contained() -> Iterator[None]:
    """What was found so far stands, and a person is asked to look at the rest."""
    try:
        yield
    except Overran:
        pass
    except Exception:
        if debugging():
            raise


def _against_key(tolerances: Mapping[str, Tolerance], entries: Entries) -> dict[str, Finding]:
    return {
        name: Finding(entry, "correct", feedback.CORRECT, {})
        for name, readings in entries.items()
        for entry in reversed(readings)
        if not entry.wrong_dimension and tolerances[name].fits(entry.value, tolerances[name].key)
    }


def _in_doubt(finding: Finding, tolerance: Tolerance) -> bool:
    """Whether a number that was passed over as a limit or a remark may have been meant as the answer."""
    return finding.verdict not in RIGHT and any(tolerance.fits(each, tolerance.key) for each in finding.entry.beside)


def _share(finding: Finding, shares: Mapping[Verdict, float]) -> float:
    return max(shares[finding.verdict], finding.mistakes[0].credit if finding.verdict == "mistake" else 0.0)


def _mark(finding: Finding, readings: list[Entry], typed: str, most: float, share: float) -> Mark:
    entry, told = finding.entry, finding.feedback
    if len(readings) > 1 and entry.number is not None and "," in typed:
        told += feedback.ambiguous_comma(entry)
    value = entry.value if isinstance(entry.value, float) and math.isfinite(entry.value) else None
    named = finding.mistakes[0].name if finding.verdict == "mistake" else ""
    return Mark(
        finding.verdict, most * share, most, told, typed, entry.shown, named, value, finding.cause, finding.slip
    )


def judge(
    variant: Variant,
    answers: Mapping[str, str],
    shares: Mapping[Verdict, float] | None = None,
    infer: bool = True,
    workings: Workings | None = None,
) -> Judgement:
    """From the text typed for each step name. Without `infer`, only declared mistakes are recognised.

    Many scripts on one variant can share its `workings`.
    """
    boxes, shares = variant.question.boxes, {**SHARES, **(shares or {})}
    entries, unread = _read(variant, answers)
    workings, tolerances = workings or Workings(variant), {name: Tolerance.of(variant, name) for name in entries}
    plain = _against_key(tolerances, entries)
    account = Account(plain, {})
    if len(plain) < len(entries):
        with _contained(), time_limit(LONGEST_SECONDS):
            marker = Marker(workings, tolerances, entries)
            for name, finding in marker.findings():
                plain[name] = finding
            account = Account({name: plain[name] for name in entries}, marker.own)
            if infer:
                account = Explainer(workings, tolerances, answers).explained(marker, dict(account.findings))
    marks = {}
    for name, box in boxes.items():
        typed, most = answers.get(name, ""), box.ask.marks
        if name in account.findings and _in_doubt(account.findings[name], tolerances[name]):
            unread[name] = "unreadable", feedback.WHICH_NUMBER
            del account.findings[name]
        if name in account.findings:
            # Inferring a slip never costs a mark, not even the credit for a mistake that it shows was not made.
            share = max(_share(account.findings[name], shares), _share(plain[name], shares))
            marks[name] = _mark(account.findings[name], entries[name], typed, most, share)
        else:
            verdict, told = unread[name]
            marks[name] = Mark(verdict, most * shares[verdict], most, told, typed)
    return Judgement(marks, workings, account)


def mark_answers(
    variant: Variant, answers: Mapping[str, str], shares: Mapping[Verdict, float] | None = None, infer: bool = True
) -> dict[str, Mark]:
    return judge(variant, answers, shares, infer).marks


def all_correct(variant: Variant, answers: Mapping[str, str]) -> bool:
    """It stops at the first answer that is not, so is much quicker than marking the script."""
    entries, _ = _read(variant, answers)
    tolerances = {name: Tolerance.of(variant, name) for name in entries}
    return len(entries) == len(answers) and Marker(Workings(variant), tolerances, entries).all_correct()
