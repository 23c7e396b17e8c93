"""An algebraic result, such as the end of a derivation."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Formula:
    """Building one is slow, so do it in a function decorated with functools.cache."""

    text: str
    latex: str
    symbols: tuple[str, ...]
    function: Callable[..., float] = field(compare=False, repr=False)

    @classmethod
    def of(cls, expression: Any, latex: str | None = None) -> "Formula":
        """From a SymPy expression whose symbols are named as a student should type them."""
        import sympy

        symbols = sorted(expression.free_symbols, key=str)
        return cls(
            text=str(expression).replace("**", "^"),
            latex=latex or sympy.latex(expression),
            symbols=tuple(map(str, symbols)),
            function=sympy.lambdify(symbols, expression, "math"),
        )

    def at(self, values: Mapping[str, float]) -> float:
        return float(self.function(*(values[name] for name in self.symbols)))

    def __str__(self) -> str:
        return self.text
