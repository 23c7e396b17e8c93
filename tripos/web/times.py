"""Times as a lecturer types them, and as the pages show them. Local time is the server's."""

import re
from datetime import datetime, time

from solvers.core import TriposError

MOST_EXTRA_MINUTES = 60 * 24 * 366
_YEARS = range(2000, 2200)


def _unclear(local: datetime) -> bool:
    """Whether the clocks skip or repeat this time."""
    return local.replace(fold=0).timestamp() != local.replace(fold=1).timestamp()


def read_time(text: str, now: float) -> float | None:
    """A date and time, a time of today, or 'now'. 'none' and nothing both mean no such time."""
    text = " ".join(text.upper().split())
    if text in ("", "NONE"):
        return None
    if text == "NOW":
        return float(int(now))
    if half := re.fullmatch(r"(.* |)(0?[1-9]|1[0-2])(?:[:.](\d\d))? ?([AP])\.?M\.?", text):
        text = f"{half[1]}{int(half[2]) % 12 + 12 * (half[4] == 'P')}:{half[3] or '00'}"
    # The ISO reader alone would take a bare date for midnight, and 09.30 for a third of a second past nine.
    found = re.fullmatch(r"(\d{4}-\d\d-\d\d)?[ T]?(\d?\d):(\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[-+]\d\d(?::?\d\d)?)?", text)
    try:
        if found is None:
            raise ValueError
        clock = time.fromisoformat(f"{found[2]:0>2}:{found[3]}{found[4] or ''}")
        day = datetime.fromisoformat(found[1]) if found[1] else datetime.fromtimestamp(now, clock.tzinfo)
        if day.year not in _YEARS:
            raise ValueError
    except ValueError:
        raise TriposError(
            f"'{text[:40].lower()}' is not a time. Write it like 2031-06-02 09:30, or 2031-06-02T09:30+01:00."
        ) from None
    moment = datetime.combine(day, clock)
    if moment.tzinfo is None and _unclear(moment):
        raise TriposError(f"The clocks change at about {text}. Add the offset from UTC that you mean, such as +01:00.")
    return moment.timestamp()


def read_minutes(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,6}", text.strip()) or int(text) > MOST_EXTRA_MINUTES:
        raise TriposError(f"'{text[:40]}' is not a whole number of minutes, from 0 to {MOST_EXTRA_MINUTES}.")
    return int(text)


def typed_time(timestamp: float | None) -> str:
    """What read_time would read as this time."""
    if timestamp is None:
        return ""
    local = datetime.fromtimestamp(timestamp)
    moment = local.astimezone() if _unclear(local) else local
    return moment.isoformat(" ", "seconds" if local.second else "minutes")


def full_time(timestamp: float) -> str:
    moment = datetime.fromtimestamp(timestamp).astimezone()
    clock, offset = f"{moment:%H:%M:%S}".removesuffix(":00"), f"{moment:%z}"
    return f"{moment:%a} {moment.day} {moment:%b %Y}, {clock} (UTC{offset[:3]}:{offset[3:5]})"


def short_time(timestamp: float) -> str:
    moment = datetime.fromtimestamp(timestamp)
    return f"{moment.day} {moment:%b %H:%M:%S}"
