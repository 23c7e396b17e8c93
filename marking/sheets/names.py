"""Whether two ways of writing a name can be the same person's."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import SequenceMatcher
from enum import IntEnum
from functools import lru_cache
from itertools import permutations

from anyascii import anyascii

_MOST_WORDS = 12
_TITLES = {"mr", "mrs", "ms", "miss", "mx", "dr", "prof"}
_NO_NAME = re.compile(r"anonym\w*|n/?a|none|unknown", re.I)


class Fit(IntEnum):
    DIFFERENT = 0
    # A word in common and a word at odds: a nickname, or a sibling.
    PARTLY = 1
    # One is missing, or they are in different scripts.
    UNKNOWN = 2
    # Initials, a missing middle name, a short form or a slip of one letter.
    VARIANT = 3
    # But for order, accents, case, spacing and punctuation.
    SAME = 4


@lru_cache(maxsize=50_000)
def words(name: str) -> tuple[str, ...]:
    """In plain letters, so that Müller, Mueller and MULLER are one."""
    plain = re.sub(r"['`]", "", anyascii(unicodedata.normalize("NFC", name[:200]))).lower()
    found = [re.sub(r"(?<=[aou])e+|(?<=a)a+", "", word) for word in re.findall(r"[a-z]+|[0-9]+", plain)]
    return tuple([word for word in found if word not in _TITLES] or found)[:_MOST_WORDS]


def spellings(name: str) -> set[str]:
    """Its words run together in each order, which is all that 'Wang Xiao Ming' and 'Xiaoming Wang' share."""
    parts = words(name)
    if len(parts) <= 4:
        return {"".join(order) for order in permutations(parts)} - {""}
    return {"".join(sorted(parts)), *("".join(parts[turn:] + parts[:turn]) for turn in range(len(parts)))}


def _is_latin(name: str) -> bool:
    return any(unicodedata.name(char, "").startswith("LATIN") for char in name[:200])


def in_other_scripts(written: str, known: str) -> bool:
    """Whether the two are names that nothing but their scripts keeps from being compared."""
    both = all(any(map(str.isalpha, name)) for name in (written, known)) and not _NO_NAME.fullmatch(written.strip())
    return both and _is_latin(written) != _is_latin(known) and fit(written, known) == Fit.UNKNOWN


def _alike(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    if short.isdigit():
        return False
    if long.startswith(short) and len(short) != 2:
        return True
    return len(short) >= 4 and SequenceMatcher(None, short, long).ratio() >= 0.8


def _within(one: Sequence[str], other: Sequence[str]) -> bool:
    """Whether each word of the shorter name has a word of its own in the longer."""
    short, long = sorted((one, other), key=len)
    spare, unmatched = list(long), []
    for word in short:
        if word in spare:
            spare.remove(word)
        else:
            unmatched.append(word)
    # Initials choose last, since they fit the most.
    for word in sorted(unmatched, key=len, reverse=True):
        partner = max((each for each in spare if _alike(word, each)), key=len, default=None)
        if partner is None:
            return False
        spare.remove(partner)
    return True


def fit(written: str, known: str) -> Fit:
    one, other = words(written), words(known)
    if not other or not any(word.isalpha() for word in one) or _NO_NAME.fullmatch(written.strip()):
        return Fit.UNKNOWN
    if one == other or spellings(written) & spellings(known):
        return Fit.SAME
    # 'JR Smith' holds two initials.
    spelled_out = words(re.sub(r"\b[A-Z]{2,3}\b", lambda capitals: " ".join(capitals[0]), written[:200]))
    if _within(one, other) or _within(spelled_out, other):
        return Fit.VARIANT
    if _is_latin(written) != _is_latin(known):
        return Fit.UNKNOWN
    return Fit.PARTLY if any(len(word) > 1 for word in set(one) & set(other)) else Fit.DIFFERENT
