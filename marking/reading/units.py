"""Units as students type them: kNm, kN-m, KN·m, N/mm², Mpa, kN m^-2, square metres."""

import re
from dataclasses import replace
from functools import lru_cache

from marking.reading.text import Unreadable
from solvers.core import DimensionError
from solvers.core.units import (
    COMMON,
    KELVINS,
    ZEROS,
    Factor,
    Unit,
    from_factors,
    is_named_unit,
    unit,
    with_degree_signs,
)

_HIGHEST_POWER = 9
_MOST_FACTORS = 6
# Later entries win, so 'mn' is MN: millinewtons have to be typed as mN.
_ANY_CASE = {name.lower(): name for name in COMMON}
_PREFIXES = {"": "", "kilo": "k", "mega": "M", "giga": "G", "milli": "m", "centi": "c"}
_WORDS = {
    prefix + word: letter + symbol
    for prefix, letter in _PREFIXES.items()
    for word, symbol in {"newton": "N", "metre": "m", "meter": "m", "mtr": "m", "pascal": "Pa", "gram": "g"}.items()
    if letter + symbol in COMMON
}
_WORDS |= {
    "degree": "deg",
    "deg": "deg",
    "°": "deg",
    "radian": "rad",
    "rad": "rad",
    "percent": "%",
    "‰": "permille",
    "sec": "s",
}
_WORDS |= {"watt": "W", "kilowatt": "kW", "microstrain": "ppm", "με": "ppm", "mpa": "MPa"}
_WORDS |= {"second": "s", "litre": "liter", "liter": "liter", "tonne": "tonne", "inch": "inch", "kip": "kip"}
# Only these reach Pint, which would take 'at', 'a' or 'bars' for units too.
_RARER = {
    name.lower(): name for name in ("psi", "ksi", "lbf", "ft", "in", "kgf", "bar", "L", "W", "kW", "MW", "J", "kJ")
}
_RARER |= {name.lower(): name for name in ("Hz", "kHz", "g", "min", "hr", "hp", "um", "rpm", "rev", "mol", "kmol")}
_RARER |= {name: name for name in ("psf", "ksf", "plf", "klf", "pcf")}
_WORDS |= {"lb": "lb", "pound": "lb", "foot": "ft", "feet": "ft", "inche": "inch", "hertz": "Hz", "kelvin": "K"}
# 'span' and 'pass' are not s·Pa·N and Pa·s·s.
_ENGLISH = re.compile(r"s.|pa[^s]")
# Units that an engineer's answer uses far more often as plain words.
_ALSO_WORDS = frozenset(
    [
        "a",
        "am",
        "an",
        "are",
        "as",
        "at",
        "bar",
        "bars",
        "can",
        "case",
        "grade",
        "hand",
        "in",
        "link",
        "links",
        "min",
        "mins",
        "nap",
        "no",
        "pin",
        "pins",
        "point",
        "rod",
        "rods",
        "sec",
        "second",
        "turn",
        "us",
    ]
)
# As psf, gpm and Vpp; and as megohms and cumecs.
_NO_VOWEL = re.compile(r"(?!c?cw$|sq$|rms$)[A-Z]?[b-df-hj-np-tv-xz]{2,}")
_UNIT_ENDING = re.compile(r"(?:ohm|amp|volt|watt|gram|ton|pound|newton|pascal|met(?:re|er)|[ms]ec)s?$")
_UNIT_LETTERS = re.compile(r"(?:[kKMGmcnN]|[Pp][Aa]){2,}[a-z]?\d?|[a-zµμ][A-Z]\w*")
_JOINED = frozenset(
    ["t", "kg", "kp", "kip", "kips", "lb", "lbs", "lbf", "ton", "tonne", "f", "ft", "in", "m", "mm", "cm"]
)
_TOKEN = re.compile(r"(°[CF]|[^\W\d_]+|[%°‰]) ?(?:\^ ?[({]?([-+]?\d)[)}]?|(-?\d))?(?![\d^])|(/)|[ ·*×.()\[\]-]")


def _split(word: str, names: dict[str, str]) -> list[str] | None:
    """A run of joined names such as kNm, longest first."""
    if not word:
        return []
    for length in (3, 2, 1):
        if length <= len(word) and word[:length] in names and (rest := _split(word[length:], names)) is not None:
            return [names[word[:length]], *rest]
    return None


def _is_like_own(word: str, own: dict[str, str]) -> bool:
    """Where the box has a unit of another subject, such as mA, any of the same kind: A, amps, µA."""
    rare = [name for name in own if name not in COMMON]
    if not rare or word in _ALSO_WORDS or not is_named_unit(word):
        return False
    try:
        kinds = [from_factors("", [(name, 1)]).dimension for name in (word, *rare)]
    except DimensionError:
        return False
    return kinds[0] in kinds[1:]


def _names(word: str, own: dict[str, str]) -> list[str]:
    lower = word.lower()
    if word in own or word in ("mW", "°C", "°F"):
        return [word]
    if (word == "K" or (word in "CF" and len(own) == 1)) and own.keys() & {"°C", "°F", "K"}:
        return [word if word == "K" else f"°{word}"]
    if word == "k" and "kip" in own:
        return ["kip"]
    if lower in _WORDS or lower.removesuffix("s") in _WORDS:
        return [_WORDS.get(lower) or _WORDS[lower[:-1]]]
    if _is_like_own(word, own):
        return [word]
    if lower in _RARER:
        return [_RARER[lower]]
    joined = None
    if len(word) <= 6 and not _ENGLISH.search(lower):
        exact = {name: name for name in COMMON} | own
        # 'Mm' and 'MM' are millimetres, but 'mN' is not 'MN'.
        joined = _split(word, exact) or _split(lower, _ANY_CASE)
        if joined and joined[-1] == "s" and len(joined) > 1 and "s" not in own:
            joined.pop()
    if not joined:
        raise Unreadable(f"'{word}' is not a unit. Give one number, with or without its unit.")
    return joined


@lru_cache(maxsize=2048)
def read_unit(text: str, expected: Unit) -> Unit:
    """`expected` only lends its own names; the result may have any dimension."""
    spelled = re.sub(r"\bper\b", "/", re.sub(r"(?i)\bper cent\b", "%", with_degree_signs(text)), flags=re.I)
    if expected.dimension in ZEROS and re.fullmatch(r"°|deg(rees?)?", spelled) and expected.pretty.startswith("°"):
        return expected
    spelled = re.sub(rf"\b({'|'.join(filter(None, _PREFIXES))})[ -]", r"\1", spelled, flags=re.I)
    for words, power in (("sq|square", 2), ("cu|cubic", 3)):
        spelled = re.sub(rf"\b(?:{words})(?:[. ]+|(?=[mc]?m\b))([a-z]+)", rf"\1^{power}", spelled, flags=re.I)
    spelled = re.sub(r" ?cubed\b", "^3", re.sub(r" ?(squared|sq)\b", "^2", spelled))
    spelled = re.sub(r"(?<=[A-Za-z]) [xX] (?=[A-Za-z])", " ", spelled)
    own = {name: name for name, _ in expected.factors}
    factors: list[Factor] = []
    sign, position = 1, 0
    while position < len(spelled):
        token = _TOKEN.match(spelled, position)
        if token is None or len(factors) > _MOST_FACTORS:
            raise Unreadable("Give one number, with or without its unit.")
        position = token.end()
        sign = -1 if token[4] else sign
        if token[1]:
            *others, last = _names(token[1], own)
            factors += [(name, sign) for name in others] + [(last, sign * int(token[2] or token[3] or 1))]
    if not factors or spelled.rstrip().endswith("/") or any(not 0 < abs(p) <= _HIGHEST_POWER for _, p in factors):
        raise Unreadable("Give one number, with or without its unit.")
    found = from_factors(text, factors)
    if found.dimension is KELVINS and expected.dimension in ZEROS and len(factors) == 1:
        # Its zero is allowed for when the number is converted.
        return replace(found, dimension=expected.dimension)
    # A pound is a force, unless the box is for a mass.
    forces = [("lbf" if name == "lb" else name, power) for name, power in factors]
    return found if found.dimension is expected.dimension else from_factors(text, forces)


def converted(number: float, typed_in: Unit, wanted: Unit) -> list[float]:
    """Each thing that it may mean: a box in K may be for a temperature, or for a difference."""
    value = number * typed_in.in_units_of(wanted)
    if wanted.dimension not in ZEROS:
        return [value]
    zero = ZEROS[unit(typed_in.pretty).dimension] if typed_in.pretty in ("°C", "°F") else 0.0
    if wanted.dimension is not KELVINS:
        return [value + (zero - ZEROS[wanted.dimension]) / wanted.scale]
    return [value] if wanted.pretty.startswith("°") or not zero else [value, value + zero / wanted.scale]


def is_everyday(word: str) -> bool:
    """Whether a word, on its own, can only be a unit: 'kN' and 'tonnes', but not 'in', 'bar' or 'N'."""
    if len(word) < 2 or word.lower() in _ALSO_WORDS:
        return False
    try:
        return bool(_names(word.rstrip("0123456789"), {}))
    except Unreadable:
        return False


def might_be_unit(word: str) -> bool:
    """For a word that stands where a unit would: one that we do not convert, or a mistyped one."""
    lower = word.lower()
    if lower in _ALSO_WORDS and word != "A":
        return False
    if _NO_VOWEL.fullmatch(word) or _UNIT_ENDING.search(lower):
        return True
    if len(word) == 1 or _UNIT_LETTERS.fullmatch(word) or lower.startswith((*filter(None, _PREFIXES), "micro")):
        return True
    # An abbreviation in capitals, such as ULS or UB, is no unit unless it is one of ours.
    halves = [(lower[:at], lower[at:]) for at in range(1, len(lower))]
    return not word.isupper() and (is_named_unit(word) or any({*pair} <= _JOINED for pair in halves))
