"""A student's own file: lines such as '1a: 201.6', '1a,201.6' or '1a - 201.6'."""

import re
from collections.abc import Iterator

from marking.labels import split_label
from marking.sheets.directory import TELLING_LENGTH, Clue, Directory, Evidence, Holds
from marking.sheets.headers import AmbiguousLabel, Boxes
from marking.sheets.identity import PeopleColumns, names_others, says_who
from marking.sheets.limits import Row
from marking.sheets.table import Sheet, squashed

_PUNCTUATED = re.compile(r"([^:=,;|\t]*?[^\d:=,;|\t]|\S+?) *[:=,;|\t](.*)", re.DOTALL)
# With a space on both sides, a dash is punctuation; against the number it is a minus.
_DASHED = re.compile(r"([^:=,;|\t]+?) +(?:[-‐‑‒–—―]{1,2}|->|→) +(.*)", re.DOTALL)
_SPACED = re.compile(r"(\S+(?: \(?[ivx]+\)?(?= ))?)(.*)", re.DOTALL)
_LAST_WORD = re.compile(r"([^\d:=,;|\t]+) +(\S*[\d@]\S*)")
_NEXT_ANSWER = re.compile(r"(?<![,;|\s])[,;|\s]+(?=((?:Q ?)?\d\d? ?\(?[a-z][()ivx\d]*) *[:=])", re.I)
_ANSWERED = re.compile(r"([^:=]+)[:=] *[-+−.]?\d")


def starts_with_answer(header: list[str], boxes: Boxes) -> bool:
    """'1a: 66.5, 1b: 135' would otherwise pass for a header."""
    found = _ANSWERED.match(header[0])
    return bool(found and boxes.looks_like_label(found[1])) and not PeopleColumns.headed(header).all


def _statements(line: str, boxes: Boxes) -> Iterator[str]:
    """A line may hold several answers, though '1b: from 1a: 33' is one."""
    start = 0
    for gap in _NEXT_ANSWER.finditer(line):
        before = line[start : gap.start()]
        if re.search(r"[:=]" if gap[0].strip(" ") else r"[:=].*\d[^-+*/=×]*$", before) and _is_label_alone(
            gap[1], boxes
        ):
            yield before
            start = gap.end()
    yield line[start:]


def _is_label_alone(text: str, boxes: Boxes) -> bool:
    """With its prompt at most, so that '1a W - 2P' keeps its minus."""
    found = split_label(text)
    if found and not squashed(found[1]):
        return True
    try:
        ask = boxes.find(text)
    except AmbiguousLabel:
        return False
    rest = squashed(re.sub(r"\[.*\]", "", found[1])) if found else ""
    return ask is not None and (not rest or (len(rest) > 3 and rest in squashed(ask.prompt)))


def _split(line: str, boxes: Boxes) -> re.Match[str] | None:
    dashed = _DASHED.fullmatch(line)
    if dashed and (_is_label_alone(dashed[1], boxes) or PeopleColumns.headed([dashed[1]]).all):
        return dashed
    if (unpunctuated := _LAST_WORD.fullmatch(line)) and says_who(unpunctuated[1]):
        return unpunctuated
    pair = _PUNCTUATED.fullmatch(line)
    return pair if pair and not re.search(r" [-\d]", pair[1]) else _SPACED.fullmatch(line)


def title_clues(sheet: Sheet) -> Evidence:
    """From whatever a student has written above their own table."""
    titles = [row for row in sheet.above if not names_others(" ".join(row.cells).partition(":")[0])]
    return Evidence(clues=[Clue(" ".join(row.cells), f"in row {row.number}") for row in titles])


class Lines:
    def __init__(self, sheet: Sheet, boxes: Boxes, directory: Directory) -> None:
        self.sheet, self._boxes, self._directory = sheet, boxes, directory
        separator = sheet.separator or "\t"
        texts = ((row, separator.join(row.cells).strip().rstrip(separator)[:1000]) for row in sheet.every_row)
        pairs = [
            (row, pair) for row, text in texts for each in _statements(text, boxes) if (pair := _split(each, boxes))
        ]
        self.evidence = Evidence()
        # The lines that do not say who.
        self._pairs: list[tuple[Row, re.Match[str]]] = []
        self._unknown: list[Row] = []
        at_top = True
        for row, pair in pairs:
            is_answer = boxes.looks_like_label(pair[1])
            at_top &= not is_answer
            if is_answer or not self._take_identity(row, pair, at_top):
                self._pairs.append((row, pair))

    def _take_identity(self, row: Row, pair: re.Match[str], at_top: bool) -> bool:
        """Adds any line but an answer to the evidence. True if it only says who, as 'Name: …' or a bare ID does."""
        directory, line, heading, text = self._directory, pair[0], pair[1], pair[2].strip()
        if self._boxes.is_set_aside(heading) or names_others(line if pair.re is _SPACED else heading):
            return False
        kind, where = PeopleColumns.headed([heading]), f"in row {row.number}"
        # Below a label, a bare number is more likely its answer than an ID that has lost its zeros.
        bare = directory.find(line) if len(line) >= TELLING_LENGTH else None
        if bare and not (at_top or bare == line or "@" in line):
            return False
        # Under an unknown heading, a short number is an ID only by chance.
        found = bare or (directory.find(text) if kind.all or len(text) >= TELLING_LENGTH else None)
        # 'Student:' may be followed by an ID or by a name.
        is_name = kind.names or (squashed(heading) == "student" and pair.re is not _SPACED and " " in text)
        own = Evidence()
        if found:
            own = Evidence([(found, "within it the ID")])
        elif is_name or ((kind.spare or kind.all) and directory.named(text)):
            own = Evidence(names=[text])
        elif at_top and directory.is_name(line) and directory.named(line):
            own = Evidence(names=[line])
        elif kind.ids and text and not directory.with_user_name(text):
            self._unknown.append(row)
        clues = [Clue(text, where, Holds.IDENTITY)] if says_who(heading) and not is_name else []
        clues.append(Clue(line, where, heading="" if pair.re is _SPACED or kind.all else heading))
        self.evidence += own + Evidence(clues=clues)
        return own.says_who or bool(kind.all)

    def answers(self, notes: list[str]) -> Iterator[tuple[Row, str, str]]:
        """Each label with its text."""
        notes += [f"{self.sheet.where(row)} names no candidate. Check whose the file is." for row in self._unknown]
        labelled = [pair for _, pair in self._pairs if self._boxes.looks_like_label(pair[1]) and pair[2].strip()]
        only_spaces = any(pair.re is _SPACED for pair in labelled)
        for row, pair in self._pairs:
            if pair.re is _DASHED and only_spaces and pair[2][:1].isdigit():
                notes.append(
                    f"{self.sheet.where(row)} was left out: other lines have no dash, so this one may be a minus. "
                    f"Write it as '{pair[1][:20]}: …', with the sign that was meant."
                )
            else:
                yield row, pair[1], pair[2].strip()
