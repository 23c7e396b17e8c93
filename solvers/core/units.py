"""Units as engineers spell them (kNm, N/mm2), reduced to a scale and a dimension."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

from solvers.core.errors import DimensionError

# A reading on a scale whose zero is arbitrary is a kind of its own, so it cannot pass for kelvins or for a difference.
BASE_QUANTITIES = ("mass", "length", "time", "temperature", "current", "substance", "celsius", "fahrenheit")
BASE_UNITS = ("kg", "m", "s", "K", "A", "mol", "°C", "°F")


class Dimension:
    """Powers of the base quantities. Each exists once, so that terms can compare dimensions by identity."""

    __slots__ = ("difference", "over", "powers", "raised", "times")

    def __init__(self, powers: tuple[float, ...]) -> None:
        self.powers = powers
        # What is left when one such quantity is taken from another.
        self.difference = self
        # The products, quotients and powers met so far.
        self.times: dict[Dimension, Dimension] = {}
        self.over: dict[Dimension, Dimension] = {}
        self.raised: dict[float, Dimension] = {}

    def __str__(self) -> str:
        # Structural engineers think in force and length, so use newtons wherever mass appears with time.
        mass, _, time, *_ = self.powers
        force = mass if time else 0
        rest = combine(self, _FORCE, -force).powers
        powers = zip(("N", *BASE_UNITS), (force, *rest), strict=True)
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
KELVINS, _CELSIUS, _FAHRENHEIT = _dimension(temperature=1), _dimension(celsius=1), _dimension(fahrenheit=1)
_CELSIUS.difference = _FAHRENHEIT.difference = KELVINS
# The kelvins at nought on each scale.
ZEROS = {KELVINS: 0.0, _CELSIUS: 273.15, _FAHRENHEIT: 459.67 * 5 / 9}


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

_POUND, _FOOT = 4.4482216152605, 0.3048
# Those that Pint lacks. Within a product, a degree is a difference of temperature.
_OTHERS: dict[str, tuple[float, Dimension]] = {
    "°C": (1.0, KELVINS),
    "°F": (5 / 9, KELVINS),
    "psf": (_POUND / _FOOT**2, _STRESS),
    "ksf": (1e3 * _POUND / _FOOT**2, _STRESS),
    "plf": (_POUND / _FOOT, combine(_FORCE, _LENGTH, -1)),
    "klf": (1e3 * _POUND / _FOOT, combine(_FORCE, _LENGTH, -1)),
    "pcf": (_POUND / _FOOT**3, combine(_FORCE, _LENGTH, -3)),
    "rev": (2 * math.pi, DIMENSIONLESS),
}
_READINGS = {"°C": _CELSIUS, "°F": _FAHRENHEIT}
_HERTZ = re.compile(r"[kMGm]?Hz|(?:kilo|mega)?hertz")
_REVOLUTIONS = ("rpm", "rps", "rev", "revolution", "turn", "revolutions_per_minute")
_ANGLES = ("rad", "radian", "deg", "degree")
_DEGREES = re.compile(
    r"(?:(?:°|deg(?:rees?)?_?) ?([CF])(?:elsius|ahrenheit)?|\b(?=[CcFf])(?i:(c)elsius|(f)ahrenheit))(?![A-Za-z])"
)
_OHMS = re.compile(r"([kMm]?)ohms?")
_MICRO = re.compile(r"[uµ](m|s|g|F|A|V|H|W|C|Ω|L|mol|Pa|N|rad)")
_IN_LATEX = str.maketrans({"%": r"\%", "Ω": r"\Omega ", "μ": r"\mu ", "°": r"{}^{\circ}"})

Factor = tuple[str, float]


def with_degree_signs(text: str) -> str:
    """One spelling for degC, deg C, ° C and celsius."""
    return _DEGREES.sub(lambda found: "°" + found[found.lastindex or 0].upper(), text)


def _printed(name: str) -> str:
    if found := _OHMS.fullmatch(name):
        return f"{found[1]}Ω"
    return f"μ{found[1]}" if (found := _MICRO.fullmatch(name)) else name


@dataclass(frozen=True)
class Unit:
    text: str
    scale: float
    dimension: Dimension
    factors: tuple[Factor, ...]

    def _has(self, names: Callable[[str], object]) -> bool:
        return any(names(name) and power == 1 for name, power in self.factors)

    @cached_property
    def hertz(self) -> bool:
        return self._has(_HERTZ.fullmatch)

    @cached_property
    def revolutions(self) -> bool:
        return self._has(_REVOLUTIONS.__contains__)

    @cached_property
    def has_angle(self) -> bool:
        return any(name in (*_REVOLUTIONS, *_ANGLES) for name, _ in self.factors)

    @cached_property
    def is_rate(self) -> bool:
        """Whether it is a rate of turning that says what it counts, as 1/s does not."""
        is_named = self.hertz or self.revolutions or self._has(_ANGLES.__contains__)
        return is_named and self.dimension.powers[:5] == (0, 0, -1, 0, 0)

    def in_units_of(self, other: "Unit") -> float:
        """The size of one of these in another of the same dimension. A hertz is 2π radians a second."""
        turns = self.hertz - other.hertz if self.is_rate and other.is_rate else 0
        return self.scale / other.scale * (2 * math.pi) ** turns

    @cached_property
    def latex(self) -> str:
        if self.text == "deg":
            return r"^{\circ}"
        written = self._written(r"\,", "^{{{:g}}}".format).translate(_IN_LATEX)
        return rf"\,\mathrm{{{written}}}" if written else ""

    @cached_property
    def pretty(self) -> str:
        raised = str.maketrans("0123456789-.", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙")
        return self._written("·", lambda power: f"{power:g}".translate(raised))

    def _written(self, times: str, raised: Callable[[float], str]) -> str:
        def product(factors: Iterable[Factor]) -> str:
            return times.join(_printed(name) + ("" if power == 1 else raised(power)) for name, power in factors)

        above = [factor for factor in self.factors if factor[1] > 0]
        below = [(name, -power) for name, power in self.factors if power < 0]
        if not (above and below):
            return product(self.factors)
        return f"{product(above)}/{product(below) if len(below) == 1 else f'({product(below)})'}"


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
        raise DimensionError(f"'{name}' is not a multiple of kg, m, s, K, A and mol. Use one that is.")
    return float(base.magnitude), _dimension(**powers)


@lru_cache(maxsize=4096)
def is_named_unit(word: str) -> bool:
    """Whether Pint knows it, with or without a prefix or a plural."""
    spellings = (word, word.lower()) if word.isalpha() else ()
    return word in _OTHERS or any(map(_registry().parse_unit_name, spellings))


def from_factors(text: str, factors: Iterable[Factor]) -> Unit:
    """The product of named units, each raised to a power."""
    factors = tuple(factors)
    scale, dimension = 1.0, DIMENSIONLESS
    for name, power in factors:
        size, kind = COMMON.get(name) or _OTHERS.get(name) or _from_pint(name)
        scale, dimension = scale * size**power, combine(dimension, kind, power)
    return Unit(text, scale, dimension, factors)


_WORD = re.compile(r"\s*(/)?\s*(°[CF]|(?:[^\W\d]|%)+)(?:\^?(-?\d+(?:\.\d+)?))?")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FORCE_TIMES_LENGTH = re.compile(r"([kMG]?N)([mc]?m)")


KNOWN_UNITS: dict[str, Unit] = {}
# Those of them that count revolutions. While there is none, no step need be searched for one.
REVOLVING: set[str] = set()


def unit(text: str) -> Unit:
    """An author's spelling: names apart by spaces or '/', each with an optional power. '-' is no unit."""
    return KNOWN_UNITS.get(text) or KNOWN_UNITS.setdefault(text, _parsed(text))


def _parsed(text: str) -> Unit:
    if text in ("", "-"):
        return Unit("-", 1.0, DIMENSIONLESS, ())
    if text == "°":
        return unit("deg")
    spelt = with_degree_signs(unicodedata.normalize("NFKC", text.translate(_RAISED)).replace("delta_", "Δ")).strip()
    if spelt in _READINGS:
        return Unit(text, _OTHERS[spelt][0], _READINGS[spelt], ((spelt, 1),))
    # All that follows a slash is below the line, so brackets there add nothing.
    spelt = re.sub(r"/ ?\(([^()/]*)\)$", r"/\1", re.sub(r"^1 ?/", "/", spelt))
    spelt = re.sub(r"[·⋅*]|-(?=[A-Za-z])|Δ(?=°)", " ", spelt.replace("**", "^"))
    if _WORD.sub("", spelt).strip():
        raise DimensionError(f"Cannot read the unit '{text}'. Write units like kN/m2, kJ/(kg K), 1/s or Pa s.")
    factors: list[Factor] = []
    sign = 1
    for slash, word, power in _WORD.findall(spelt):
        sign = -1 if slash else sign
        joined = _FORCE_TIMES_LENGTH.fullmatch(word)
        if joined:
            factors.append((joined[1], sign))
        factors.append((joined[2] if joined else word, sign * float(power or 1)))
    parsed = from_factors(text, factors)
    REVOLVING.update([text] * parsed.revolutions)
    return parsed
