"""The calculation sheet that a solver writes on."""

from __future__ import annotations

import copy
import math
import re
from collections.abc import Callable, Mapping, Sequence

from solvers.core.errors import DimensionError, OutOfRange, TriposError
from solvers.core.formula import Formula
from solvers.core.numbers import significant
from solvers.core.record import Check, Exhibit, Heading, Kind, Mistake, Note, PartStart, Record, Replay, Step, Value
from solvers.core.search import Equation, Option, Requirements, find_root
from solvers.core.term import Comparison, Operand, Term, as_term, ceil, quantity
from solvers.core.units import unit as parse_unit

# A deciding check closer than this to its limit could go either way in honest hands.
MARGINAL = 0.03
# A rounded-up size beyond this multiple of the least adequate one is a guess, not a design.
OVERSIZE = 1.5
_SUBSCRIPT = re.compile(r"_(?:\{(.*)\}|(\\[A-Za-z]+|\w))$")

Mistakes = Sequence[Mistake]


class Calculation:
    """Records named steps. The key, the worked solution and follow-through all derive from the record."""

    def __init__(self, replay: Replay | None = None) -> None:
        self.record = Record()
        self._replay = replay or Replay()
        self._tag = ""
        self._name: Callable[[str], str] = str

    def __getitem__(self, name: str) -> Value:
        """The value of a recorded step, in that step's unit."""
        return self.record.steps[name].value

    def scope(self, suffix: str = "", tag: str = "", /, **names: str) -> Calculation:
        """The same sheet, for using a solver twice: names gain `suffix` unless renamed, symbols gain `tag`."""
        view = copy.copy(self)
        view._name = lambda name: self._name(names.get(name, name + suffix))
        view._tag = ",".join(filter(None, (tag, self._tag)))
        return view

    def scratch(self) -> Calculation:
        """A throwaway sheet for trials. It makes the same mistake as this one, and is never rounded."""
        return Calculation(Replay(mistake=self._replay.mistake))

    def step(
        self,
        name: str,
        symbol: str,
        sentence: str,
        expression: Operand,
        unit: str = "-",
        mistakes: Mistakes = (),
    ) -> Term:
        """A result, shown as formula = substitution = value."""
        return self._carry(self._numeric("number", name, symbol, sentence, expression, unit, mistakes))

    def count(self, name: str, symbol: str, sentence: str, expression: Operand, mistakes: Mistakes = ()) -> Term:
        """A whole number, marked exactly."""
        return self._carry(self._numeric("count", name, symbol, sentence, expression, "-", mistakes))

    def round_up(
        self, name: str, symbol: str, sentence: str, needed: Term, multiple: Term, mistakes: Mistakes = ()
    ) -> Term:
        """A size rounded up to a multiple, in the multiple's unit. A little larger is adequate but wasteful."""
        rounded = ceil(needed / multiple) * multiple
        step = self._numeric("size", name, symbol, sentence, rounded, multiple.unit.text, mistakes)

        def adequate(size: Value) -> bool:
            least = rounded.to(step.unit.text)
            if not isinstance(size, float) or not least <= size <= OVERSIZE * least:
                return False
            return math.isclose(size / multiple.value, round(size / multiple.value))

        step.adequate = adequate
        return self._carry(step)

    def stock(
        self,
        name: str,
        symbol: str,
        sentence: str,
        sizes: Sequence[float],
        unit: str,
        requirements: Requirements[Term],
        mistakes: Mistakes = (),
    ) -> Term:
        """The first of the stock sizes, listed most economical first, that meets the requirements."""
        options = [quantity(size, unit, self._symbol(symbol)) for size in sizes]
        chosen, trials = self._search(sentence, options, requirements)
        step = self._numeric("size", name, symbol, sentence, chosen, unit, mistakes)
        step.trials = trials
        step.adequate = lambda size: (
            isinstance(size, float)
            and any(math.isclose(option.value, size) and all(requirements(option)) for option in options)
        )
        return self._carry(step)

    def choose(
        self,
        name: str,
        sentence: str,
        options: Mapping[str, Option],
        requirements: Requirements[Option],
        mistakes: Mistakes = (),
    ) -> Option:
        """The first option that meets the requirements. Each is keyed by its str(), most economical first."""
        chosen, trials = self._search(sentence, list(options.values()), requirements)
        step = Step(self._name(name), "", sentence, "choice", str(chosen), mistakes=mistakes)
        step.options, step.trials = list(options), trials
        step.adequate = lambda label: all(requirements(options[str(label)]))
        return options[str(self._add(step))]

    def decide(self, name: str, sentence: str, answer: str, options: Sequence[str], mistakes: Mistakes = ()) -> str:
        """A conclusion in words, one of `options`."""
        if answer not in options:
            raise TriposError(f"Step '{name}': '{answer}' is not one of {list(options)}.")
        step = Step(self._name(name), "", sentence, "choice", answer, mistakes=mistakes, options=options)
        return str(self._add(step))

    def root(
        self,
        name: str,
        symbol: str,
        sentence: str,
        equation: Equation,
        bounds: tuple[Operand, Operand],
        unit: str,
        mistakes: Mistakes = (),
    ) -> Term:
        """The value within `bounds` that makes the two sides returned by `equation` equal."""
        found = find_root(equation, *bounds, unit, self._symbol(symbol))
        step = self._numeric("number", name, symbol, sentence, found, unit, mistakes)
        step.equation = equation(found)
        return self._carry(step)

    def formula(self, name: str, symbol: str, sentence: str, result: Formula, mistakes: Mistakes = ()) -> None:
        """An algebraic result, which a student types as a formula."""
        self._add(Step(self._name(name), self._symbol(symbol), sentence, "formula", result, mistakes=mistakes))

    def coefficient(
        self, name: str, symbol: str, sentence: str, value: float, form: Formula, mistakes: Mistakes = ()
    ) -> Term:
        """A derived result `value` × `form`. The student types the formula; its coefficient follows through."""
        step = self._numeric("number", name, symbol, sentence, value, "-", mistakes)
        step.form = form
        return self._carry(step, exact=True)

    def check(self, sentence: str, comparison: Comparison, holds: str, fails: str, deciding: bool = True) -> bool:
        """An inequality and its conclusion. Variants in which a deciding check is marginal are redrawn."""
        passed = bool(comparison)
        self.record.entries.append(Check(sentence, comparison, holds if passed else fails))
        if deciding and comparison.margin < MARGINAL:
            self.record.objections.append(f"too close to call: {sentence}")
        return passed

    def require(self, condition: Comparison | bool, reason: str) -> None:
        """Refuse data for which a rule does not hold."""
        if not condition:
            raise OutOfRange(reason)

    def redraw_unless(self, condition: Comparison | bool, constraint: str) -> None:
        """A constraint on random data. It never stops a solution or a student's follow-through."""
        if not condition:
            self.record.objections.append(constraint)

    def branch(self, name: str, taken: str) -> None:
        """Name the path that these data take, so that a cohort can be kept to one."""
        self.record.branches[self._name(name)] = taken

    def part(self, key: str) -> None:
        """What follows is the working for this part of the question."""
        self.record.entries.append(PartStart(key))

    def heading(self, text: str) -> None:
        self.record.entries.append(Heading(text))

    def note(self, text: str, equation: str = "") -> None:
        """A remark, or a line of a derivation with its LaTeX."""
        self.record.entries.append(Note(text, equation))

    def show(self, make: Callable[[], object]) -> None:
        """A Table or Figure for the worked solution. `make` is called only when that is printed."""
        self.record.entries.append(Exhibit(make))

    def _symbol(self, symbol: str) -> str:
        if not self._tag:
            return symbol
        old = _SUBSCRIPT.search(symbol)
        if old is None:
            return f"{symbol}_{{{self._tag}}}"
        return f"{symbol[: old.start()]}_{{{old[1] or old[2]},{self._tag}}}"

    def _numeric(
        self,
        kind: Kind,
        name: str,
        symbol: str,
        sentence: str,
        expression: Operand,
        unit: str,
        mistakes: Mistakes,
    ) -> Step:
        name, term = self._name(name), as_term(expression)
        try:
            value = term.to(unit)
        except DimensionError as error:
            raise DimensionError(f"Step '{name}': {error}") from None
        for mistake in mistakes:
            wrong = mistake.result
            if isinstance(wrong, Term) and wrong.si and term.si and wrong.dimension != term.dimension:
                raise DimensionError(
                    f"Step '{name}': the mistake '{mistake.name}' is in {wrong.dimension}, not {unit}."
                )
        if not math.isfinite(value):
            raise OutOfRange(f"Step '{name}' has no finite value.")
        if kind != "number":
            value = float(f"{value:.12g}")
        return Step(name, self._symbol(symbol), sentence, kind, value, parse_unit(unit), mistakes, value, term)

    def _search(
        self, sentence: str, options: Sequence[Option], requirements: Requirements[Option]
    ) -> tuple[Option, list[tuple[str, Sequence[Comparison]]]]:
        trials: list[tuple[str, Sequence[Comparison]]] = []
        for option in options:
            comparisons = requirements(option)
            if not isinstance(comparisons, list | tuple):
                raise TriposError("The requirements must return a list of comparisons, as in [demand <= capacity].")
            trials.append((str(option), comparisons))
            failed = [each.margin for each in comparisons if not each]
            if (max(failed) if failed else min(each.margin for each in comparisons)) < MARGINAL:
                self.record.objections.append(f"too close to call: {sentence}")
            if not failed:
                return option, trials
        raise OutOfRange(f"None of the listed sizes is adequate. ({sentence})")

    def _add(self, step: Step, exact: bool = False) -> Value:
        """Record the step, departing from the model solution as the replay asks."""
        steps, replay = self.record.steps, self._replay
        if step.name in steps:
            raise TriposError(f"Two steps are named '{step.name}'. Rename one, or use calc.scope(suffix).")
        if replay.mistake:
            for mistake in step.mistakes:
                if mistake.name == replay.mistake:
                    step.computed = step.convert(mistake.resolve())
        step.value = replay.overrides.get(step.name, step.computed)
        rounds = step.kind == "number" and not exact and replay.parity in (None, len(steps) % 2)
        if replay.figures and rounds and isinstance(step.value, float):
            step.value = significant(step.value, replay.figures)
        steps[step.name] = step
        self.record.entries.append(step)
        return step.value

    def _carry(self, step: Step, exact: bool = False) -> Term:
        value = self._add(step, exact)
        assert isinstance(value, float | int)
        return quantity(value, step.unit.text, step.symbol, exact=exact or step.kind != "number")
