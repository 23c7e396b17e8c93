"""Inferring a script's slips: which suspects the answers bear out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from marking.judging.arithmetic import Arithmetic
from marking.judging.diagnosis import Diagnosis, diagnose
from marking.judging.evidence import Observed, fit, observed, replayed, rounding_moves
from marking.judging.marks import RIGHT, Finding, Values
from marking.judging.places import opaque_steps
from marking.judging.slips import Edits, Workings
from marking.judging.suspects import LineUp, Suspect
from marking.judging.tolerance import Tolerance
from solvers.core.record import Value

MOST_SLIPS = 2
# The chance of a declared mistake, made wherever it can be or at one step alone.
_DECLARED, _DECLARED_ONCE = 0.015, 0.003
# An inferred slip displaces a declared mistake only if it is so many times likelier.
_DISPLACES = 3
# An answer that is far out is followed through only on a slip at least this likely.
_USUAL = 5e-5
_MOST_CONFIRMED, _MOST_UNPROVEN = 6, 30
_FEW_WRONG = 3
# Each answer that a slip leaves unexplained makes chance a likelier reason for its fit, so the odds must be higher.
_DOUBT = 10


def stands(wrong: int, rescued: int) -> bool:
    """Whether slips that rescue so many answers, and leave so many wrong, are believed.

    Guessed and copied answers fit some slip by chance, but leave many other answers unexplained.
    """
    return wrong <= _FEW_WRONG + rescued // 2


def _least_explained(wrong: int, rescued: int, room: int, unfollowed: int) -> int | None:
    """The fewest answers that the next slip must explain if, with the others that there is room for, it is to stand."""
    if wrong <= MOST_SLIPS or (unfollowed and stands(wrong - 2 * unfollowed, rescued)):
        return 1
    if stands(wrong - 1, rescued + 1):
        return 2 if room else None
    return next(
        (more + 1 for more in range(1, wrong) if room and stands(wrong - room * more, rescued + room * more)), None
    )


def _undeclared(boxes: Sequence[Observed], findings: Mapping[str, Finding]) -> int:
    """How many numbers are wrong, counting those that fit declared mistakes as one at most."""
    lost = [findings[box.name] for box in boxes if box.lost and box.scatter]
    return sum(not finding.mistakes for finding in lost) + any(finding.mistakes for finding in lost)


@dataclass(frozen=True)
class Slip:
    """`boxes` are the answers that it accounts for, in the order of the working. The first keeps its penalty."""

    edits: Edits
    boxes: Sequence[str]
    diagnosis: Diagnosis


@dataclass
class Inferred:
    slips: list[Slip] = field(default_factory=list)
    # What can be said of wrong answers that no further answer bears on. It changes no mark.
    hints: dict[str, Diagnosis] = field(default_factory=dict)
    # Answers that fit a declared mistake, but more likely by chance.
    coincidences: set[str] = field(default_factory=set)


class Inquiry:
    """Takes the likeliest explanation of the wrong answers, assumes it, and looks again at those that remain."""

    def __init__(
        self, workings: Workings, tolerances: Mapping[str, Tolerance], findings: Mapping[str, Finding], pinned: Values
    ) -> None:
        self._workings, self._tolerances, self._findings = workings, tolerances, findings
        self._pinned: dict[str, Value] = dict(pinned)
        self._assumed: list[Suspect] = []
        self._settled: set[str] = set()
        self._begin()

    @property
    def _edits(self) -> Edits:
        return tuple(edit for suspect in self._assumed for edit in suspect.edits)

    def _begin(self) -> None:
        variant = self._workings.variant
        steps = {**variant.steps, **self._workings.to_the_end(self._pinned, whole=True).steps}
        opaque = opaque_steps(variant.question)
        self._arithmetic = arithmetic = Arithmetic(steps, self._pinned, steps if opaque else self._findings)
        self._blind = sum(1 << index for index, node in enumerate(arithmetic.nodes) if node.step in opaque)

    def _observe(self) -> list[Observed]:
        """Every box that a slip could explain, or contradict."""
        arithmetic, record = self._arithmetic, self._workings.to_the_end(self._pinned, self._edits)
        boxes, moves = [], rounding_moves(arithmetic, self._pinned)
        for name, finding in self._findings.items():
            step, node = arithmetic.steps[name], arithmetic.results.get(name)
            if step.kind == "formula" or finding.entry.wrong_dimension:
                continue
            if node is not None and (step.trials or arithmetic.nodes[node].inputs & self._blind):
                node = None
            # The solver may have stopped short of this step, at a rule that the slip itself would satisfy.
            reckoned = None if node is None else arithmetic.values[node] / step.unit.scale
            expected = record.steps[name].computed if name in record.steps else reckoned
            box = observed(step, finding.entry, self._tolerances[name], expected, node, moves.get(name, ()))
            # An answer that is right in some other way, as by another method, is no evidence either way.
            right = finding.verdict in RIGHT and not finding.mistakes
            if not (box.lost and (right or name in self._settled)):
                boxes.append(box)
        return boxes

    def run(self, most: int, unfollowed: Sequence[str]) -> Inferred:
        """`unfollowed` are answers too far out to be followed through unless a cause is found."""
        inferred = Inferred()
        charged = {name for name, finding in self._findings.items() if finding.verdict not in RIGHT}
        rescued, suspects = 0, list[Suspect]()
        line_up: LineUp | None = None
        while True:
            boxes = line_up.boxes if line_up else self._observe()
            if not any(box.lost for box in boxes):
                break
            room = most - len(inferred.slips)
            wrong = len(charged) - rescued
            if line_up is None:
                named = {next((m.name for m in self._findings[box.name].mistakes), "") for box in boxes if box.lost}
                # Where one declared mistake explains all that is wrong, there is nothing to look for.
                if len(named) == 1 and self._declared_instead(boxes, None, [], inferred.coincidences):
                    continue
                least = _least_explained(wrong, rescued, room, len(unfollowed))
                if least is None:
                    break
                line_up = LineUp(self._workings, self._arithmetic, boxes, self._pinned, self._edits)
                suspects = line_up.suspects(least)
            best = self._confirmed(line_up, suspects, unfollowed, wrong) if room else None
            if room and best is None and _undeclared(boxes, self._findings) > 1 and wrong <= _FEW_WRONG + 1:
                suspects += (detours := line_up.off_the_path())
                best = self._confirmed(line_up, detours, unfollowed, wrong) if detours else None
            before = self._arithmetic
            if settled := self._declared_instead(boxes, best, suspects, inferred.coincidences):
                suspects = [each for each in suspects if settled.isdisjoint(each.fit.explains)]
                line_up = line_up.without(settled) if before is self._arithmetic else None
            elif best:
                explained = best.fit.explains
                anchor = next((box for box in explained if box.scatter), explained[0])
                diagnosis = self._diagnosis(anchor, suspects, best)
                slip = Slip(best.edits, [box.name for box in explained], diagnosis)
                inferred.slips.append(self._joined(inferred.slips.pop(), slip, best) if self._swaps(best) else slip)
                rescued += len(charged.intersection(box.name for box in explained[1:]))
                self._assumed.append(best)
                self._settled.update(box.name for box in explained)
                self._arithmetic.assume(best.changes)
                line_up = None
            else:
                # With more wrong answers than slips to go round, one alone tells nothing of its cause.
                lone = [box for box in boxes if box.lost and box.scatter and wrong <= most]
                inferred.hints = {box.name: self._diagnosis(box, suspects, None) for box in lone}
                break
        return inferred

    def _swaps(self, second: Suspect) -> bool:
        """Whether this slip and the one before it each take the other's datum."""
        if len(self._assumed) != 1 or any(each.places[0].kind != "datum" for each in (*self._assumed, second)):
            return False
        first = self._assumed[0]
        one, other = first.places[0].site.term, second.places[0].site.term
        crossed = math.isclose(one.si * first.times, other.si) and math.isclose(other.si * second.times, one.si)
        return crossed and one.unit is other.unit

    def _joined(self, first: Slip, second: Slip, suspect: Suspect) -> Slip:
        swap = Suspect(
            [self._assumed[0].places[0], suspect.places[0]], first.edits + second.edits, 1.0, fit=suspect.fit
        )
        boxes = [name for name in self._findings if name in (*first.boxes, *second.boxes)]
        return Slip(swap.edits, boxes, self._diagnosis(suspect.fit.explains[0], [swap], swap))

    def _diagnosis(self, box: Observed, suspects: Sequence[Suspect], best: Suspect | None) -> Diagnosis:
        rivals = [each for each in suspects if box in each.fit.explains]
        return diagnose(self._workings.variant, self._arithmetic, box, rivals, best)

    def _confirmed(
        self, line_up: LineUp, suspects: list[Suspect], unfollowed: Sequence[str], wrong: int
    ) -> Suspect | None:
        """The likeliest that would change a mark, once a replay of the solver has had its say."""
        unseen = [box for box in line_up.boxes if box.lost and box.node is None]
        lost = sum(box.lost for box in line_up.boxes)

        def matters(suspect: Suspect) -> bool:
            explains = suspect.fit.explains
            return len(explains) > 1 or (
                suspect.likelihood > _USUAL and any(box.name in unfollowed for box in explains)
            )

        ranked = sorted(suspects, key=lambda each: -each.odds)
        # A slip may also lead down another branch, and so explain answers that the arithmetic cannot.
        open_ended = bool(unseen) or (lost > 1 and wrong <= _FEW_WRONG)
        worthy = [each for each in ranked if open_ended or matters(each)]
        # Those that were fitted by replays must not crowd out those that a replay has yet to credit.
        replayed_already = [each for each in worthy if any(box.node is None for box in each.fit.explains)]
        queue = replayed_already[:1] + [each for each in worthy if each not in replayed_already][:_MOST_CONFIRMED]
        if len(unseen) > 1 and lost - len(unseen) <= 1:
            queue += sorted(line_up.unproven(), key=lambda each: -each.likelihood)[:_MOST_UNPROVEN]
        best = None
        for suspect in queue:
            foreseen, found = len(suspect.fit.explains), fit(line_up.on_replay(suspect))
            if found is None or not found.explains:
                suspects[:] = [each for each in suspects if each is not suspect]
                continue
            suspect.fit = found
            if matters(suspect) and suspect.odds > (
                best.odds if best else _DOUBT ** min(2, lost - len(found.explains))
            ):
                best = suspect
            if best and not foreseen and len(best.fit.explains) == lost:
                break
            # If a replay has shown more than the arithmetic could, the rivals deserve one too.
            if best is suspect and not unseen and len(found.explains) <= foreseen:
                break
        return best

    def _declared_instead(
        self, boxes: Sequence[Observed], best: Suspect | None, suspects: Sequence[Suspect], coincidences: set[str]
    ) -> set[Observed]:
        """Settle the answers that a declared mistake explains, unless other slips explain them much better."""
        for box in boxes:
            finding = self._findings[box.name]
            if not (box.lost and finding.mistakes) or box.name in coincidences:
                continue
            mistake = finding.mistakes[0].name
            record = self._workings.of(self._pinned, self._edits, mistake)
            everywhere = fit(replayed(boxes, record))
            if everywhere and box in everywhere.explains:
                explained, odds = everywhere.explains, _DECLARED * everywhere.support
            else:
                # A right answer shows that it was not made wherever it could have been.
                here = finding.origin in ("", box.name)
                own = self._workings.of(self._pinned, self._edits, whole=True).steps.get(box.name)
                outcomes = [own.outcome(each) for each in own.mistakes if each.name == mistake] if own else []
                predicted = next((each for each in outcomes if each is not None), box.value)
                explained, odds = [box], _DECLARED_ONCE * (1 if here else 0.01) * box.support(predicted)  # type: ignore[arg-type]
            if best and box in best.fit.explains and best.odds > _DISPLACES * odds:
                continue
            others = 1 + sum(each.odds for each in suspects if box in each.fit.explains)
            if box.scatter and len(explained) == 1 and finding.verdict == "mistake" and others > _DISPLACES * odds:
                coincidences.add(box.name)
                continue
            self._settled.update(each.name for each in explained)
            made = [step for step in record.steps.values() if any(each.name == mistake for each in step.mistakes)]
            hidden = {step.name: step.computed for step in made if step.name not in self._pinned}
            if hidden and everywhere and not self._assumed:
                self._pinned |= hidden
                self._begin()
            return set(explained)
        return set()
