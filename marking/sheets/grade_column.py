"""Which column of a gradebook takes the marks, what they are out of, and how its numbers are written."""

import re
from dataclasses import dataclass

from marking.sheets.identity import PeopleColumns, maximum_column, scale_column
from marking.sheets.table import Sheet, squashed
from solvers.core import TriposError

_AMOUNT = r"(?P<maximum>\d(?:[\d.,'’\s]*\d)?)"
# How each system heads a column of grades. Totals that it works out itself do not fit.
_ITEMS = [
    re.compile(pattern)
    for pattern in (
        rf"(?P<title>.*) \[[^\]:]*: *{_AMOUNT} *(?P<shown>[^\]]*)\] *\|\d+",  # Blackboard
        rf"(?P<title>.*?)(?: Points Grade)? <\w+ MaxPoints: *{_AMOUNT}[^>]*>",  # Brightspace
        r"(?P<title>.*) \(\d+\)",  # Canvas
        r"[^:]+: (?P<title>.*) \((?P<shown>[^()]+)\)",  # Moodle's export
    )
]
_OUT_OF = re.compile(rf"(?:/|out of) *{_AMOUNT}\W*$", re.I)
_NOT_POINTS = re.compile(r"percentage|letter|feedback|text|complete ?/ ?incomplete", re.I)
_UNGRADED = ("", "needsgrading", "inprogress", "notyetgraded")


def is_graded(cell: str) -> bool:
    return squashed(cell) not in _UNGRADED


def _amount(text: str) -> float | None:
    """None unless it has just one reading, as 1,000.00 has and 1,000 has not."""
    text = re.sub(r"[\s'’]", "", text)
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text):
        return None
    for point, group in (".,", ",."):
        if re.fullmatch(rf"([0-9]+|[0-9]{{1,3}}([{group}][0-9]{{3}})+)([{point}][0-9]+)?", text):
            return float(text.replace(group, "").replace(point, "."))
    return None


@dataclass(frozen=True)
class _Item:
    title: str
    maximum: str = ""
    # How the grades are displayed, where the header says.
    shown: str = ""

    @property
    def is_percentage_of_points(self) -> bool:
        return bool(self.maximum) and self.shown.lower() == "percentage"


def _items(sheet: Sheet, people: PeopleColumns) -> dict[int, _Item]:
    items = {}
    for column, header in enumerate(sheet.header):
        found = next((match for pattern in _ITEMS if (match := pattern.fullmatch(header[:300]))), None)
        if found and column not in people.all:
            items[column] = _Item(**found.groupdict())
    return items


@dataclass(frozen=True)
class GradeColumn:
    index: int
    maximum: float
    decimal_comma: bool

    def text(self, share: float) -> str:
        grade = f"{share * self.maximum:.2f}"
        return grade.replace(".", ",") if self.decimal_comma else grade


class _Finder:
    def __init__(self, sheet: Sheet, people: PeopleColumns) -> None:
        self.sheet, self.people, self.items = sheet, people, _items(sheet, people)
        self.students = [row for row in sheet.rows if not people.is_canvas_furniture(row)]
        # The column that gives the maximum in every row.
        self.beside = sheet.first(["maximumgrade", "maxgrade", "outof"])
        if self.beside is None and people.participant is not None:
            self.beside = maximum_column(sheet)

    def refuse_scale(self) -> None:
        if self.people.participant is None or self.beside is not None:
            return
        if self.sheet.first(["scale"]) is not None or scale_column(self.sheet) is not None:
            raise TriposError(
                f"{self.sheet.path}: this assignment is graded on a scale, and Moodle would ignore numbers. "
                "Set its grade type to Point, and download the worksheet again."
            )

    def named(self, name: str) -> int:
        titled = [column for column, item in self.items.items() if squashed(item.title) == squashed(name)]
        titled += [i for i, cell in enumerate(self.sheet.header) if squashed(cell.rpartition("(")[0]) == squashed(name)]
        points = {i for i in titled if i not in self.items or not _NOT_POINTS.fullmatch(self.items[i].shown)} or {
            *titled
        }
        exact = squashed(name) in map(squashed, self.sheet.header)
        column = points.pop() if len(points) == 1 and not exact else self.sheet.column(name)
        if column in self.people.all or column == self.beside:
            raise TriposError(
                f"{self.sheet.path}: '{name}' is not a column of grades. Give --gradebook-column another."
            )
        return column

    def only(self, given: float | None) -> int:
        sheet = self.sheet
        if (grade := sheet.first(["grade"])) is not None and not self.items:
            return grade
        if self.people.participant is not None and self.beside is not None:
            return self.beside - 1
        options = [column for column, item in self.items.items() if not _NOT_POINTS.fullmatch(item.shown)]
        options = options or [column for column, item in self.items.items() if item.is_percentage_of_points]
        unstated = given is None and not any(self.stated(i) or self.items[i].maximum for i in options or self.items)
        also = " It states no maximum, so give that too, with --gradebook-max." if unstated else ""
        if len(options) != 1:
            listed = ", ".join(sheet.header[column] for column in options) or sheet.listing()
            raise TriposError(
                f"{sheet.path}: say which column takes the marks with --gradebook-column. It has: {listed}.{also}"
            )
        if any(is_graded(row[options[0]]) for row in self.students):
            raise TriposError(
                f"{sheet.path}: its only assignment, '{sheet.header[options[0]]}', already has grades. "
                f"To replace them, name it with --gradebook-column.{also}"
            )
        return options[0]

    def stated(self, column: int) -> set[str]:
        """Each way in which the file gives the column's maximum."""
        sheet, item = self.sheet, self.items.get(column, _Item(""))
        if item.maximum:
            return set() if _NOT_POINTS.fullmatch(item.shown) else {item.maximum}
        if self.beside is not None:
            return set(sheet.values(self.beside))
        if self.people.canvas:
            settings = [row for row in sheet.rows if row[0] and self.people.is_canvas_furniture(row) and not row[1]]
            return {row[column] for row in settings if row[column]}
        return {found["maximum"]} if (found := _OUT_OF.search(sheet.header[column][:300])) else set()

    def maximum(self, column: int, given: float | None) -> float:
        where, stated = f"{self.sheet.path}, column '{self.sheet.header[column]}'", self.stated(column)
        item = self.items.get(column, _Item(""))
        shown = item.shown
        if item.is_percentage_of_points and given is None:
            raise TriposError(
                f"{where}: it is out of {item.maximum} but shown as a percentage, so an upload could be read as "
                "either. Set its primary display to Score and download it again, or say which scale to write with "
                "--gradebook-max."
            )
        if _NOT_POINTS.fullmatch(shown) and shown.lower() != "percentage":
            raise TriposError(f"{where}: it takes '{shown}', not points. Download it with its grades shown as points.")
        amounts = {_amount(text) for text in stated}
        if len(amounts) > 1:
            raise TriposError(f"{where}: the rows have different maximums. Download it again, and do not edit it.")
        known = amounts.pop() if amounts else None
        if known and given is not None and given != known:
            raise TriposError(f"{where}: it is out of {known:g}, not {given:g}. Drop --gradebook-max.")
        maximum = known or given
        if maximum is None:
            problem = f"its maximum, '{min(stated)[:40]}', is unclear" if stated else "it states no maximum"
            raise TriposError(
                f"{where}: {problem}, and marks on the wrong scale would be uploaded without complaint. "
                "Give what the item is out of, as in --gradebook-max 100."
            )
        return maximum

    def has_decimal_comma(self, column: int) -> bool:
        """As the maximum is written; failing that the column's grades, or any others."""
        everything = (cell.strip() for row in self.sheet.rows for cell in row.cells)
        for texts in (self.stated(column), self.sheet.values(column), everything):
            marks = {found[1] for text in texts if (found := re.fullmatch(r"[\d.,'\s]*\d([.,])\d\d?", text[:30]))}
            if marks:
                return marks == {","}
        return False


def grade_column(sheet: Sheet, people: PeopleColumns, name: str | None, maximum: float | None) -> GradeColumn:
    """`name` and `maximum` are the lecturer's word, if any."""
    finder = _Finder(sheet, people)
    finder.refuse_scale()
    column = finder.named(name) if name else finder.only(maximum)
    return GradeColumn(column, finder.maximum(column, maximum), finder.has_decimal_comma(column))
