"""Putting submissions in order, when their timestamps may be day-first or month-first."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime

_NUMERIC = re.compile(
    r"(\d{1,4})[/.-](\d{1,2})[/.-](\d{1,4})[ T,]+(\d{1,2})[:.](\d\d)(?:[:.](\d\d))?"
    r"(?:\.\d+)? ?([ap])?\.?(?:m\.?)?(?: ?[a-z]{3,4}.*)?",
    re.I,
)
_WORDED = ("%d %B %Y %I:%M %p", "%A %d %B %Y %I:%M %p", "%d %B %Y %H:%M", "%d %b %Y %H:%M:%S", "%d %b %Y %H:%M")


def is_stamp(text: str) -> bool:
    """A date and a time of day, in any language."""
    return len(text) < 80 and bool(re.search(r"(\d{4}|\d[/.-]\d\d?[/.-]\d\d)\D.*?\d:\d\d", text))


def _moment(text: str, day_first: bool) -> datetime | None:
    text = " ".join(text[:80].split())
    try:
        stamp = datetime.fromisoformat(text)
        return stamp.astimezone(UTC).replace(tzinfo=None) if stamp.tzinfo else stamp
    except ValueError:
        pass
    if match := _NUMERIC.fullmatch(text):
        a, b, c, hour, minute, second = (int(group or 0) for group in match.groups()[:6])
        year, month, day = (a, b, c) if a > 31 else (c, b, a) if day_first else (c, a, b)
        hour = hour % 12 + 12 * (match[7].lower() == "p") if match[7] else hour
        try:
            return datetime(year + 2000 * (year < 100), month, day, hour, minute, second)
        except ValueError:
            return None
    for layout in _WORDED:
        try:
            return datetime.strptime(text.replace(",", ""), layout)
        except ValueError:
            continue
    return None


def chronological(stamps: Sequence[str]) -> list[int] | None:
    """The positions from earliest to latest; None if a stamp is unreadable or the two conventions disagree."""
    orders = set()
    for day_first in (True, False):
        moments = [moment for stamp in stamps if (moment := _moment(stamp, day_first))]
        if len(moments) == len(stamps):
            orders.add(tuple(sorted(range(len(stamps)), key=moments.__getitem__)))
    return list(orders.pop()) if len(orders) == 1 else None
