"""Which candidate each row of a sheet belongs to."""

import re
from collections.abc import Collection
from dataclasses import replace

from marking.sheets.directory import TELLING_LENGTH, Clue, Directory, Disagreement, Evidence, Holds, clean_id
from marking.sheets.identity import PeopleColumns, is_varied, names_others, says_who
from marking.sheets.limits import Row
from marking.sheets.table import Sheet, squashed
from solvers.core import TriposError


class Matcher:
    """`taken` are the columns known to hold something other than who a row is about.

    Where --map cannot set a column aside, `mappable` is false, and only the columns that say who are compared.
    """

    def __init__(
        self,
        sheet: Sheet,
        directory: Directory,
        id_column: str | None,
        notes: list[str],
        taken: Collection[int] = (),
        mappable: bool = True,
    ) -> None:
        self.sheet, self.directory, self.notes = sheet, directory, notes
        self.people = PeopleColumns.of(sheet, taken)
        if self.people.participant is not None and sheet.mostly(0, directory.find):
            # The IDs only look like participant numbers.
            self.people = replace(self.people, participant=None, spare=(0, *self.people.spare))
        self.people = self.people.with_names(sheet, directory.is_name)
        self.column = sheet.column(id_column) if id_column else self._likeliest_column()
        if self.column in self.people.names and not sheet.mostly(self.column, directory.find):
            self.column = None
        self._mappable = mappable
        self._compared = {
            column: self._holds(column, bool(id_column))
            for column, header in enumerate(sheet.header)
            if column not in (*taken, self.column, self.people.participant)
            and not names_others(header)
            and (mappable or column in self.people.all or says_who(header))
        }
        self._loose_matches: list[str] = []
        self._uncompared: list[str] = []
        self._by_name = self._by_user = 0

    def _holds(self, column: int, id_was_named: bool) -> Holds:
        sheet, people = self.sheet, self.people
        if column in people.names:
            return Holds.ANYTHING
        users = sheet.mostly(column, self.directory.with_user_name) and is_varied(sheet, column)
        if users and min(map(len, sheet.values(column))) > 2:
            return Holds.IDENTITY
        if id_was_named and any(column in tier for tier in people.ids):
            # --id-column has settled which of them holds the IDs.
            return Holds.NO_ID
        if says_who(sheet.header[column]):
            return Holds.IDENTITY
        return Holds.ANYTHING if column in people.all or column in people.spare else Holds.NO_ID

    def _clues(self, row: Row) -> list[Clue]:
        # An ID that was not found as typed may still point to someone.
        clues = [] if self.directory.find(row[self.column]) else [Clue(row[self.column], "as its ID")]
        for column, holds in self._compared.items():
            text, header = row[column], self.sheet.header[column]
            # The name itself is weighed with more care, unless there is more in its cell.
            is_weighed = column in self.people.names and not re.search(r"[\d@]", text)
            if text and not is_weighed:
                where = f"under '{header[:60]}'" if header else f"in column {column + 1}"
                clues.append(Clue(text, where, holds, header if self._mappable else ""))
        return clues

    @property
    def identifies(self) -> bool:
        named = any(self.directory.named(self.people.name(row)) for row in self.sheet.rows)
        return self.column is not None or self.people.email is not None or named

    def _found(self, column: int) -> list[str | None]:
        return [self.directory.find(row[column]) for row in self.sheet.rows]

    def _agreed(self, columns: list[int]) -> int:
        first, *others = columns
        for other in others:
            if any(a and b and a != b for a, b in zip(self._found(first), self._found(other), strict=True)):
                names = f"'{self.sheet.header[first]}' or '{self.sheet.header[other]}'"
                raise TriposError(f"{self.sheet.path}: the IDs could be in {names}. Say which with --id-column.")
        return first

    def _is_telling(self, column: int) -> bool:
        """Whether what the column holds could hardly be IDs by chance."""
        rows = [(row, found) for row, found in zip(self.sheet.rows, self._found(column), strict=True) if found]
        if all(len(row[column]) >= TELLING_LENGTH or not row[column].isdigit() for row, _ in rows):
            return True
        others = [
            self.directory.find(row[self.people.email]) or self.directory.named(self.people.name(row))
            for row, _ in rows
        ]
        return 2 * sum(other == found for other, (_, found) in zip(others, rows, strict=True)) > len(rows)

    def _likeliest_column(self) -> int | None:
        sheet, people = self.sheet, self.people
        unheaded = [i for i in people.spare if i not in people.names and sheet.mostly(i, self.directory.find)]
        for tier in people.ids:
            if matching := [column for column in tier if any(self._found(column))]:
                # A bare 'ID' that counts upwards may only number the rows.
                values = sheet.values(matching[0])
                serial = squashed(sheet.header[matching[0]]) == "id" and all(map(_is_short_number, values))
                rivals = [i for i in unheaded if 2 * len(set(sheet.values(i))) > len(sheet.values(i))]
                return self._agreed(matching + rivals if serial and values == sorted(values, key=int) else matching)
        if telling := [column for column in unheaded if self._is_telling(column)]:
            column = self._agreed(telling)
            self.notes.append(f"{sheet.path}: the IDs were found under '{sheet.header[column][:60]}'.")
            return column
        return people.ids[0][0] if people.ids else None

    def evidence(self, row: Row) -> Evidence:
        name = self.people.name(row)
        sources = [("the ID", row[self.column]), ("the e-mail address", row[self.people.email])]
        # One column cannot confirm itself.
        sources = sources[1:] if self.column == self.people.email else sources
        claims = [(found, what) for what, text in sources if (found := self.directory.find(text))]
        if claims and not self.directory.is_name(name) and (in_name := self.directory.find(name)):
            return Evidence([*claims, (in_name, "in place of a name the ID")], [], self._clues(row))
        # That a user name is the start of an address is a guess, which the name must bear out.
        user = self.directory.with_user_name(row[self.column])
        if not claims and user and self.directory.is_called(user, name):
            claims = [(user, "the user name")]
        # A name alone does not outweigh an ID or an address that belongs to nobody.
        unknown = not claims and (row[self.column] or "@" in row[self.people.email])
        return Evidence(claims, [name] if name and not unknown and "@" not in name else [], self._clues(row))

    def candidate(self, row: Row, around: Evidence | None = None) -> str | None:
        """None, with a note, if the row belongs to nobody or to two people. `around` is what its file says."""
        own, where = self.evidence(row), self.sheet.where(row)
        typed, email = row[self.column], row[self.people.email]
        furniture = self.people.is_canvas_furniture(row) or self.people.is_summary(
            row, self.column, len(self.sheet.rows)
        )
        if furniture and not own.claims:
            return None
        # A row with a stranger's ID is not the file's owner's by default.
        stranger = typed and not own.claims
        evidence = own + (around or Evidence())
        try:
            found = None if stranger else self.directory.settle(evidence)
        except Disagreement as error:
            self.notes.append(f"{where} was left out: {error}. {error.advice}{self._doubt_of_names(evidence)}")
            return None
        if found and self.directory.cannot_compare(evidence, found):
            self._uncompared.append(f"row {row.number} ({found})")
        if found is None:
            who = f"'{(typed or email)[:60]}' matches no one candidate" if typed or email else "it names no candidate"
            namesake = self.directory.named(self.people.name(row))
            self.notes.append(
                f"{where} was left out: {who}." + (f" The name is that of {namesake}." if namesake else "")
            )
        elif typed and not self.directory.find(typed) and self.directory.with_user_name(typed) == found:
            self._by_user += 1
        elif typed and not self.directory.find(typed):
            self.notes.append(f"{where}: the ID '{typed[:60]}' is unknown, but the e-mail address is that of {found}.")
        elif typed and found not in (typed, clean_id(typed)) and "@" not in typed:
            self._loose_matches.append(f"'{typed}' as {found}")
        elif not own.claims and not (around and around.says_who):
            self._by_name += 1
        return found

    def _doubt_of_names(self, evidence: Evidence) -> str:
        """Names that were found by content alone may be those of partners."""
        guessed = [self.sheet.header[column] for column in self.people.names if column in self.people.spare]
        if not (self._mappable and evidence.names and guessed and guessed[0]):
            return ""
        return f""" If '{guessed[0]}' names other people, give --map "{guessed[0]}="."""

    def finish(self) -> None:
        if self._uncompared:
            self.notes.append(
                f"{self.sheet.path}: the name is in another script than the class list's, and could not be compared, "
                f"in {', '.join(self._uncompared)}. Check whose each is."
            )
        if self._by_user:
            self.notes.append(f"{self.sheet.path}: some rows ({self._by_user}) were matched by user name.")
        if matches := list(dict.fromkeys(self._loose_matches)):
            self.notes.append(
                f"{self.sheet.path}: some IDs ({len(matches)}) matched only when leading zeros, case and spaces were "
                f"ignored, such as {matches[0]}."
            )
        if self._by_name:
            self.notes.append(f"{self.sheet.path}: some rows ({self._by_name}) have no ID, and were matched by name.")
        for row in self.sheet.above:
            if found := self.directory.find(row[self.column]) or self.directory.find(row[self.people.email]):
                self.notes.append(f"{self.sheet.where(row)} was left out: it names {found}, but is above the header.")


def _is_short_number(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= TELLING_LENGTH and text[0] != "0"
