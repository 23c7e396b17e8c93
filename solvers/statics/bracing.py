"""Wind on a braced core."""

from solvers.core import Calculation, Mistake, Term, quantity


def core_column_force(calc: Calculation, wind_line: Term, height: Term, core_width: Term) -> Term:
    """A braced frame is a cantilever whose base moment is a push and a pull in two columns. Step: n_wind."""
    return calc.step(
        "n_wind",
        "N_w",
        "The wind's resultant acts at mid-height. A push and a pull in the two core columns resist its moment.",
        wind_line * height**2 / (2 * core_width),
        "kN",
        [
            Mistake(
                "wind-height-omitted",
                # The slip takes kN/m for kN.
                lambda: wind_line * height / (2 * core_width) * quantity(1, "m"),
                "The load per metre was treated as the resultant: multiply it by the height first.",
            ),
            Mistake(
                "wind-at-top",
                wind_line * height**2 / core_width,
                "The resultant was placed at the roof; a uniform pressure acts at mid-height.",
            ),
        ],
    )
