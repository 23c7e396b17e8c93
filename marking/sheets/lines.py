"""A student's own file: lines such as '1a: 201.6', '1a,201.6' or '1a - 201.6'."""

import re
from collections.abc import Iterator

from marking.labels import split_label
from marking.sheets.directory import Directory, Evidence
from marking.sheets.headers import AmbiguousLabel, Boxes
from marking.sheets.identity import PeopleColumns
from marking.sheets.limits import Row
from marking.sheets.table import Sheet, squashed

_PUNCTUATED = re.compile(r"([^:=,;|\t]*?[^\d:=,;|\t]|\S+?) *[:=,;|\t](.*)", re.DOTALL)
# With a space on both sides, a dash is punctuation; against the number it is a minus.
_DASHED = re.compile(r"([^:=,;|\t]+?) +(?:[-‐‑‒–—―]{1,2}|->|→) +(.*)", re.DOTALL)
_SPACED = re.compile(r"(\S+(?: \(?[ivx]+\)?(?= ))?)(.*)", re.DOTALL)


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
    if dashed and _is_label_alone(dashed[1], boxes):
        return dashed
    pair = _PUNCTUATED.fullmatch(line)
    return pair if pair and not re.search(r" [-\d]", pair[1]) else _SPACED.fullmatch(line)


class Lines:
    def __init__(self, sheet: Sheet, boxes: Boxes) -> None:
        self.sheet, self._boxes = sheet, boxes
        separator = sheet.separator or "\t"
        texts = ((row, separator.join(row.cells).strip().rstrip(separator)[:1000]) for row in sheet.every_row)
        self._pairs = [(row, pair) for row, text in texts if (pair := _split(text, boxes))]

    def evidence(self, directory: Directory) -> Evidence:
        """From lines such as 'Student number: 004217' and 'Name: …'."""
        evidence = Evidence()
        for _, pair in self._pairs:
            if self._boxes.looks_like_label(pair[1]):
                continue
            kind, text = PeopleColumns.headed([pair[1]]), pair[2].strip()
            # Under an unknown heading, a short number is an ID only by chance.
            if (found := directory.find(text)) and (kind.all or len(text) > 3):
                evidence += Evidence([(found, "within it the ID")])
            elif kind.names or (kind.spare and directory.named(text)):
                evidence += Evidence(names=[text])
        return evidence

    def answers(self, notes: list[str]) -> Iterator[tuple[Row, str, str]]:
        """Each label with its text."""
        labelled = [pair for _, pair in self._pairs if self._boxes.looks_like_label(pair[1]) and pair[2].strip()]
        only_spaces = any(pair.re is _SPACED for pair in labelled)
        for row, pair in self._pairs:
            if pair.re is _DASHED and only_spaces and pair[2][:1].isdigit():
                notes.append(
                    f"{self.sheet.where(row)} was left out: other lines have no dash, so this one may be a minus. "
                    f"Write it as '{pair[1][:20]}: …', with the sign that was meant."
                )
            elif self._boxes.looks_like_label(pair[1]) or not PeopleColumns.headed([pair[1]]).all:
                yield row, pair[1], pair[2].strip()
