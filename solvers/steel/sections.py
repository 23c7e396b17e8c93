"""UK rolled sections: BS 4-1 / BS EN 10365, as tabulated in SCI P363."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from types import MappingProxyType

from solvers.core import Table, Term, TriposError, quantity
from solvers.core.numbers import EXACT, latex_number

# attribute: column of the table, symbol, unit. The y axis is the major one.
_PROPERTIES = {
    "mass": ("mass_kg_m", "m", "kg/m"),
    "h": ("h_mm", "h", "mm"),
    "b": ("b_mm", "b", "mm"),
    "t_w": ("tw_mm", "t_w", "mm"),
    "t_f": ("tf_mm", "t_f", "mm"),
    "root_radius": ("r_mm", "r", "mm"),
    "area": ("A_cm2", "A", "cm2"),
    "i_y": ("Iy_cm4", "I_y", "cm4"),
    "i_z": ("Iz_cm4", "I_z", "cm4"),
    "r_y": ("iy_cm", "r_y", "cm"),
    "r_z": ("iz_cm", "r_z", "cm"),
    "w_el": ("Wel_y_cm3", "W_{el}", "cm3"),
    "w_pl": ("Wpl_y_cm3", "W_{pl}", "cm3"),
    "j": ("It_cm4", "J", "cm4"),
    "i_w": ("Iw_dm6", "I_w", "dm6"),
}


@dataclass(frozen=True, eq=False)
class Section:
    kind: str
    designation: str
    mass: Term
    h: Term
    b: Term
    t_w: Term
    t_f: Term
    root_radius: Term
    area: Term
    i_y: Term
    i_z: Term
    r_y: Term
    r_z: Term
    w_el: Term
    w_pl: Term
    j: Term
    i_w: Term

    def __str__(self) -> str:
        return self.designation

    @property
    def name(self) -> str:
        """As printed in a sentence."""
        return f"{self.designation} {self.kind}"


@cache
def sections(kind: str) -> Mapping[str, Section]:
    """Every 'UB' or 'UC' by designation, lightest first. A tie goes to the stiffer."""
    rows = csv.DictReader(files("solvers.steel").joinpath("uk-sections.csv").read_text("utf-8").splitlines())
    found = [
        Section(
            kind,
            row["designation"],
            **{name: quantity(float(row[col]), unit, symbol) for name, (col, symbol, unit) in _PROPERTIES.items()},
        )
        for row in rows
        if row["kind"] == kind
    ]
    found.sort(key=lambda section: (section.mass.si, -section.i_y.si))
    return MappingProxyType({section.designation: section for section in found})


def sections_up_to(kind: str, kg_per_m: float) -> list[Section]:
    """An extract for a paper. The lightest adequate section in it is also the lightest of all."""
    return [section for section in sections(kind).values() if section.mass.value <= kg_per_m]


def normal_designation(text: str) -> str:
    """Without case, spaces, or a leading or trailing UB or UC."""
    text = re.sub(r"\s*[x×*]\s*|(?<=\d)\s+(?=\d)", "x", text.strip().lower())
    return re.sub(r"^uk?[bc]|uk?[bc]$", "", text.replace(" ", ""))


def find_section(text: str) -> Section:
    designation = normal_designation(text)
    for kind in ("UB", "UC"):
        if designation in sections(kind):
            return sections(kind)[designation]
    raise TriposError(f"'{text}' is not a tabulated UB or UC. Write a designation such as 457x152x52.")


def section_table(listed: Iterable[Section], properties: Sequence[str], caption: str = "", blocks: int = 1) -> Table:
    """The named properties of some sections, for printing on a paper."""

    def heading(name: str) -> str:
        _, symbol, unit = _PROPERTIES[name]
        return rf"${symbol}$" + "\n" + rf"${quantity(1, unit).unit.latex}$"

    rows = [
        [
            section.designation,
            *(f"${latex_number(getattr(section, name).value, EXACT)}$" for name in properties),
        ]
        for section in listed
    ]
    return Table(["Section", *map(heading, properties)], rows, caption, blocks)
