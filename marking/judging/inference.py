"""Inferring a script's slips: which suspects the answers bear out."""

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
_MOST_CONFIRMED, _MOST_UNPROVEN = 12, 60
# With more wrong answers than this, a single one tells nothing about its cause.
_FEW_WRONG = 4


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
        self._rivals: list[Suspect] = []
        self._begin()

    @property
    def _edits(self) -> Edits:
        return tuple(edit for suspect in self._assumed for edit in suspect.edits)

    def _begin(self) -> None:
        variant = self._workings.variant
        steps = {**variant.steps, **self._workings.of(self._pinned, whole=True).steps}
        opaque = opaque_steps(variant.question)
        self._arithmetic = arithmetic = Arithmetic(steps, self._pinned, steps if opaque else self._findings)
        self._blind = sum(1 << index for index, node in enumerate(arithmetic.nodes) if node.step in opaque)

    def _observe(self) -> list[Observed]:
        """Every box that a slip could explain, or contradict."""
        arithmetic, record = self._arithmetic, self._workings.of(self._pinned, self._edits)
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
        while True:
            boxes = self._observe()
            lost = [box for box in boxes if box.lost]
            if not lost:
                break
            few = len(lost) <= _FEW_WRONG
            line_up = LineUp(self._workings, self._arithmetic, boxes, self._pinned, self._edits)
            suspects = line_up.suspects(1 if few or unfollowed else 2)
            best = self._confirmed(line_up, suspects, unfollowed) if len(inferred.slips) < most else None
            if self._declared_instead(boxes, best, suspects, inferred.coincidences):
                continue
            if best is None:
                for box in [box for box in lost if box.scatter and few]:
                    named = len(inferred.slips) + len(inferred.hints) < most
                    inferred.hints[box.name] = self._diagnosis(box, suspects, None, named)
                break
            explained = best.fit.explains
            anchor = next((box for box in explained if box.scatter), explained[0])
            diagnosis = self._diagnosis(anchor, suspects, best, True)
            inferred.slips.append(Slip(best.edits, [box.name for box in explained], diagnosis))
            self._assumed.append(best)
            self._settled.update(box.name for box in explained)
            self._arithmetic.assume(best.changes)
        return inferred

    def _diagnosis(self, box: Observed, suspects: Sequence[Suspect], best: Suspect | None, named: bool) -> Diagnosis:
        rivals = [each for each in suspects if box in each.fit.explains]
        return diagnose(self._workings.variant, self._arithmetic, box, rivals, best, named)

    def _confirmed(self, line_up: LineUp, suspects: list[Suspect], unfollowed: Sequence[str]) -> Suspect | None:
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
        open_ended = bool(unseen) or 1 < lost <= _FEW_WRONG
        queue = [each for each in ranked if open_ended or matters(each)][:_MOST_CONFIRMED]
        if len(unseen) > 1 and lost - len(unseen) < _FEW_WRONG:
            queue += sorted(line_up.unproven(), key=lambda each: -each.likelihood)[:_MOST_UNPROVEN]
        best = None
        for suspect in queue:
            found = fit(line_up.on_replay(suspect))
            if found is None or not found.explains:
                if suspect in suspects:
                    suspects.remove(suspect)
                continue
            suspect.fit = found
            if matters(suspect) and suspect.odds > (best.odds if best else 1.0):
                best = suspect
            if best and (len(best.fit.explains) == lost or not unseen):
                break
        return best

    def _declared_instead(
        self, boxes: Sequence[Observed], best: Suspect | None, suspects: Sequence[Suspect], coincidences: set[str]
    ) -> bool:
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
            return True
        return False
