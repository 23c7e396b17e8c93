"""The data of a question: what each given is, and how it is drawn."""

from __future__ import annotations

import copy
import hashlib
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, ClassVar, Generic, Self, TypeAlias, TypeVar, overload

from generator.origins import OWN_MODULE_PREFIX, declared_at
from generator.render.markup import require_raw
from solvers.core import Term, TriposError, quantity
from solvers.core.errors import did_you_mean
from solvers.core.units import ZEROS
from solvers.core.units import unit as parse_unit
from solvers.steel.sections import Section, find_section

Raw: TypeAlias = float | str | Sequence[float]
T = TypeVar("T")
LARGEST_GIVEN = 1e30


def between(low: float, high: float, step: float) -> tuple[float, ...]:
    """The multiples of `step` from `low` to `high` inclusive."""
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return tuple(round(index * step, 12) for index in range(first, last + 1))


class NothingToPick(TriposError):
    """The givens drawn so far leave a later one with an empty range."""


class Draw:
    """One attempt at a variant. Givens drawn so far are attributes, as plain numbers in their own units.

    Each pick is a hash of the seed and the given's name, so it is the same on any machine and in any
    version of Python, and adding a given to a question disturbs no other.
    """

    def __init__(self, seed: str) -> None:
        self._seed = seed
        self._stream = ""
        self._values: dict[str, Raw] = {}
        self._ways = 1

    def __getattr__(self, name: str) -> Any:
        if name not in self._values:
            raise AttributeError(f"'{name}' is not drawn yet: declare it above the given that uses it")
        return self._values[name]

    def pick(self, options: Sequence[T]) -> T:
        if not options:
            raise NothingToPick(f"the range of '{self._stream.rstrip('+')}' is not empty")
        self._stream += "+"
        self._ways *= len(options)
        digest = hashlib.sha256(f"{self._seed}|{self._stream}".encode()).digest()
        return options[int.from_bytes(digest[:8], "big") % len(options)]


Range: TypeAlias = Sequence[Raw] | Callable[[Draw], Raw] | None


@dataclass(frozen=True)
class Given(Generic[T]):
    symbol: str
    meaning: str
    reference: Raw
    unit: str
    draw: Range
    # Turns a stored value into what the solver sees, raising TriposError if it cannot be used.
    build: Callable[[Any], T]
    # Three calls up: past Given() and given(), or one of its kin.
    origin: str = field(default_factory=partial(declared_at, 3), repr=False, compare=False)

    def __post_init__(self) -> None:
        # Fail here, where the author's line is still on the stack.
        quantity(1, self.unit)
        require_raw(self.symbol)

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: Givens, owner: type) -> T: ...
    def __get__(self, instance: Givens | None, owner: type) -> Self | T:
        # An instance's own attribute of the same name hides this descriptor.
        return self


def _number(value: Any, least: float | None, whole: bool) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < LARGEST_GIVEN:
        raise TriposError("it must be a finite number")
    if value <= 0 if least is None else value < least:
        raise TriposError("it must be above zero" if least is None else f"it must be at least {least:g}")
    if whole and value != int(value):
        raise TriposError("it must be a whole number")
    return value


def _least(least: float | None, unit: str) -> float | None:
    """A temperature may be anything down to absolute zero."""
    named = parse_unit(unit)
    return -ZEROS[named.dimension] / named.scale if least is None and ZEROS.get(named.dimension) else least


def given(
    symbol: str,
    meaning: str,
    reference: float,
    unit: str = "-",
    draw: Range = None,
    *,
    least: float | None = None,
    whole: bool = False,
) -> Given[Term]:
    """A number: positive, unless `least` says otherwise. Without `draw` it keeps its reference value."""
    least = _least(least, unit)
    return Given(symbol, meaning, reference, unit, draw, lambda x: quantity(_number(x, least, whole), unit, symbol))


def given_list(
    symbol: str,
    meaning: str,
    reference: Sequence[float],
    unit: str = "-",
    draw: Range = None,
    *,
    least: float | None = None,
) -> Given[tuple[Term, ...]]:
    """Several numbers, whose symbols are numbered from 1."""
    least = _least(least, unit)

    def build(values: Any) -> tuple[Term, ...]:
        if not isinstance(values, list | tuple) or not values:
            raise TriposError("it must be a list of numbers")
        return tuple(quantity(_number(x, least, False), unit, f"{symbol}_{{{i}}}") for i, x in enumerate(values, 1))

    return Given(symbol, meaning, tuple(reference), unit, draw, build)


def given_option(meaning: str, reference: str, options: Sequence[str], draw: Range = None) -> Given[str]:
    """One of several words, drawn from all of `options` unless `draw` says otherwise."""

    def build(value: Any) -> str:
        if value not in options:
            raise TriposError(f"it is not an option. {did_you_mean(str(value), options).rstrip('.')}")
        return str(value)

    return Given("", meaning, reference, "-", options if draw is None else draw, build)


class Order(int):
    """How a candidate's options are shuffled. It is never printed."""


def given_order() -> Given[Order]:
    """For calc.multiple_choice(). The reference data leave the options as they are written."""
    return Given(
        "", "order of the options", 0, "-", lambda d: d.pick(range(1, 10**6)), lambda x: Order(_number(x, 0, True))
    )


def given_section(meaning: str, reference: str, draw: Range = None) -> Given[Section]:
    """A rolled steel section, by its designation."""
    return Given("", meaning, reference, "-", draw, lambda value: find_section(str(value)))


def _nudged(value: object, factor: float) -> object:
    if isinstance(value, tuple):
        return tuple(_nudged(each, factor) for each in value)
    return quantity(value.value * factor, value.unit.text, value.symbol) if isinstance(value, Term) else value


class Givens:
    """Subclass this, with one attribute for each given. A solver receives an instance."""

    declared: ClassVar[dict[str, Given[Any]]] = {}

    def __init_subclass__(cls) -> None:
        cls.declared = cls.declared | {name: g for name, g in vars(cls).items() if isinstance(g, Given)}

    def __init__(self, values: Mapping[str, Raw]) -> None:
        for name in self.declared:
            if name not in values:
                raise TriposError(f"The given '{name}' has no value.")
        vars(self).update({name: self.build(name, value) for name, value in values.items()})

    def nudged(self) -> Self:
        """With each number changed, by its own amount, in about its eleventh figure."""
        moved = copy.copy(self)
        for index, (name, value) in enumerate(vars(self).items(), 1):
            setattr(moved, name, _nudged(value, 1 + 1e-11 * index))
        return moved

    @classmethod
    def lookup(cls, name: str) -> Given[Any]:
        if name not in cls.declared:
            raise TriposError(f"There is no given '{name}'. {did_you_mean(name, cls.declared)}")
        return cls.declared[name]

    @classmethod
    def build(cls, name: str, value: Raw) -> object:
        declared = cls.lookup(name)
        try:
            return declared.build(value)
        except TriposError as error:
            problem = f"Cannot use {name} = {value}: {str(error).rstrip('.')}."
            if cls.__module__.startswith(OWN_MODULE_PREFIX):
                cure = " To allow it, add least= to the given, as in least=-100." if "above zero" in problem else ""
                if "a list" in problem:
                    cure = " Draw one with a function, as in lambda d: [d.pick(between(1, 9, 1)) for _ in range(5)]."
                problem = f"{declared.origin}: {problem}{cure}"
            raise TriposError(problem) from None

    @classmethod
    def reference_values(cls) -> dict[str, Raw]:
        return {name: each.reference for name, each in cls.declared.items()}

    @classmethod
    def drawn(cls, seed: str, ranges: Mapping[str, Sequence[Raw]]) -> tuple[dict[str, Raw], int]:
        """Random values, with `ranges` in place of the declared ones, and the number of ways to pick them."""
        draw = Draw(seed)
        for name, each in cls.declared.items():
            draw._stream = name
            source = ranges.get(name, [each.reference] if each.draw is None else each.draw)
            value = source(draw) if callable(source) else draw.pick(source)
            # A NumPy number cannot be stored in a key.
            value = value.tolist() if hasattr(value, "tolist") else value
            # A coupled value such as 1.1 × 4.5 must be stored just as the paper prints it.
            tidy = isinstance(value, float) and math.isclose(value, float(f"{value:.9g}"), rel_tol=1e-13)
            draw._values[name] = float(f"{value:.9g}") if tidy else value
        return draw._values, draw._ways
