"""Rounding and writing numbers."""

import math
from fractions import Fraction
from functools import lru_cache

FIGURES = 4
EXACT = 10
_NUDGE = 1 + 1e-13


def significant(value: float, figures: int = FIGURES) -> float:
    """Round as a person would: a half goes up, whatever the binary representation says."""
    return float("%.*g" % (figures, value * _NUDGE))  # noqa: UP031 (twice as quick as a nested f-string)


def _split(value: float, figures: int) -> tuple[str, int]:
    """Digits and a power of ten: nought for everyday sizes, else a multiple of three as far as the prefixes go."""
    value = significant(value, figures) + 0.0
    if value == 0 or 1e-4 <= abs(value) < 1e6:
        return f"{value:.12g}", 0
    power = math.floor(math.log10(abs(value)) + 1e-12)
    power -= power % 3 if abs(power) < 15 else 0
    return f"{value / 10.0**power:.12g}", power


def plain_number(value: float, figures: int = FIGURES) -> str:
    digits, power = _split(value, figures)
    return f"{digits}e{power}" if power else digits


@lru_cache(maxsize=8192)
def latex_number(value: float, figures: int = FIGURES) -> str:
    if figures >= EXACT and (ratio := simple_fraction(value)):
        return rf"{'-' if value < 0 else ''}\frac{{{abs(ratio.numerator)}}}{{{ratio.denominator}}}"
    digits, power = _split(value, figures)
    return rf"{digits} \times 10^{{{power}}}" if power else digits


def simple_fraction(value: float) -> Fraction | None:
    """The fraction that a recurring decimal such as 0.1666… stands for."""
    if abs(value) > 100 or significant(value, 8) == significant(value, 11):
        return None
    ratio = Fraction(value).limit_denominator(400)
    return ratio if math.isclose(ratio, value, rel_tol=1e-12) else None
