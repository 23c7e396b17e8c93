"""Units as engineers spell them (kNm, N/mm2), reduced to a scale and a dimension."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

from solvers.core.errors import DimensionError

BASE_QUANTITIES = ("mass", "length", "time", "temperature", "current")


class Dimension:
    """Powers of the base quantities. Each exists once, so that terms can compare dimensions by identity."""

    __slots__ = ("over", "powers", "raised", "times")

    def __init__(self, powers: tuple[float, ...]) -> None:
        self.powers = powers
        # The products, quotients and powers met so far.
        self.times: dict[Dimension, Dimension] = {}
        self.over: dict[Dimension, Dimension] = {}
        self.raised: dict[float, Dimension] = {}

    def __str__(self) -> str:
        # Structural engineers think in force and length, so use newtons wherever mass appears with time.
        mass, _, time, *_ = self.powers
        force = mass if time else 0
        rest = combine(self, _FORCE, -force).powers
        powers = zip(("N", "kg", "m", "s", "K", "A"), (force, *rest), strict=True)
        return " ".join(name if p == 1 else f"{name}^{p:g}" for name, p in powers if p) or "a pure number"


_DIMENSIONS: dict[tuple[float, ...], Dimension] = {}


def _dimension(**named: float) -> Dimension:
    return _interned(tuple(named.get(name, 0) for name in BASE_QUANTITIES))


def _interned(powers: tuple[float, ...]) -> Dimension:
    return _DIMENSIONS.setdefault(powers, Dimension(powers))


DIMENSIONLESS = _dimension()
_LENGTH = _dimension(length=1)
_FORCE = _dimension(mass=1, length=1, time=-2)
_STRESS = _dimension(mass=1, length=-1, time=-2)


@lru_cache(maxsize=4096)
def combine(first: Dimension, second: Dimension, power: float) -> Dimension:
    """The dimension of first × second ** power."""
    return _interned(tuple(round(a + b * power, 9) for a, b in zip(first.powers, second.powers, strict=True)))


# The everyday units. Pint supplies any other, but takes half a second to start.
COMMON: dict[str, tuple[float, Dimension]] = {
    "mN": (1e-3, _FORCE),
    "N": (1.0, _FORCE),
    "kN": (1e3, _FORCE),
    "MN": (1e6, _FORCE),
    "GN": (1e9, _FORCE),
    "mm": (1e-3, _LENGTH),
    "cm": (1e-2, _LENGTH),
    "dm": (1e-1, _LENGTH),
    "m": (1.0, _LENGTH),
    "km": (1e3, _LENGTH),
    "Pa": (1.0, _STRESS),
    "kPa": (1e3, _STRESS),
    "MPa": (1e6, _STRESS),
    "GPa": (1e9, _STRESS),
    "kg": (1.0, _dimension(mass=1)),
    "s": (1.0, _dimension(time=1)),
    "rad": (1.0, DIMENSIONLESS),
    "deg": (math.pi / 180, DIMENSIONLESS),
    "%": (0.01, DIMENSIONLESS),
}

Factor = tuple[str, float]


@dataclass(frozen=True)
class Unit:
    text: str
    scale: float
    dimension: Dimension
    factors: tuple[Factor, ...]

    @cached_property
    def latex(self) -> str:
        if self.text == "deg":
            return r"^{\circ}"
        written = self._written(r"\,", "^{{{:g}}}".format).replace("%", r"\%")
        return rf"\,\mathrm{{{written}}}" if written else ""

    @cached_property
    def pretty(self) -> str:
        raised = str.maketrans("0123456789-.", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙")
        return self._written("·", lambda power: f"{power:g}".translate(raised))

    def _written(self, times: str, raised: Callable[[float], str]) -> str:
        def product(factors: Iterable[Factor]) -> str:
            return times.join(name + ("" if power == 1 else raised(power)) for name, power in factors)

        above = [factor for factor in self.factors if factor[1] > 0]
        below = [(name, -power) for name, power in self.factors if power < 0]
        return f"{product(above)}/{product(below)}" if above and len(below) == 1 else product(self.factors)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=256)
def _from_pint(name: str) -> tuple[float, Dimension]:
    import pint

    try:
        base = _registry().Quantity(1.0, _registry().get_name(name)).to_base_units()
        zero = _registry().Quantity(0.0, name).to_base_units().magnitude
    except pint.PintError:
        raise DimensionError(f"'{name}' is not a known unit. Write units like kN/m2, MPa or m3/s.") from None
    powers = {key.strip("[]"): power for key, power in base.dimensionality.items()}
    if zero or not set(powers) <= set(BASE_QUANTITIES):
        raise DimensionError(f"'{name}' is not a multiple of kg, m, s, K and A. Use one that is.")
    return float(base.magnitude), _dimension(**powers)


@lru_cache(maxsize=4096)
def is_named_unit(word: str) -> bool:
    """Whether Pint knows it, with or without a prefix or a plural."""
    return word.isalpha() and bool(_registry().parse_unit_name(word) or _registry().parse_unit_name(word.lower()))


def from_factors(text: str, factors: Iterable[Factor]) -> Unit:
    """The product of named units, each raised to a power."""
    factors = tuple(factors)
    scale, dimension = 1.0, DIMENSIONLESS
    for name, power in factors:
        size, kind = COMMON.get(name) or _from_pint(name)
        scale, dimension = scale * size**power, combine(dimension, kind, power)
    return Unit(text, scale, dimension, factors)


_WORD = re.compile(r"\s*(/)?\s*([A-Za-z%_]+)(?:\^?(-?\d+(?:\.\d+)?))?")
_FORCE_TIMES_LENGTH = re.compile(r"([kMG]?N)([mc]?m)")


KNOWN_UNITS: dict[str, Unit] = {}


def unit(text: str) -> Unit:
    """An author's spelling: names apart by spaces or '/', each with an optional power. '-' is no unit."""
    return KNOWN_UNITS.get(text) or KNOWN_UNITS.setdefault(text, _parsed(text))


def _parsed(text: str) -> Unit:
    if text in ("", "-"):
        return Unit("-", 1.0, DIMENSIONLESS, ())
    if _WORD.sub("", text).strip():
        raise DimensionError(f"Cannot read the unit '{text}'. Write units like kN/m2, kNm/m or Pa s.")
    factors: list[Factor] = []
    sign = 1
    for slash, word, power in _WORD.findall(text):
        sign = -1 if slash else sign
        joined = _FORCE_TIMES_LENGTH.fullmatch(word)
        if joined:
            factors.append((joined[1], sign))
        factors.append((joined[2] if joined else word, sign * float(power or 1)))
    return from_factors(text, factors)
