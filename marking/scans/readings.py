"""What the machine made of a page. It is stored, so its fields belong to the format of the desk's store."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, TypeAlias

from generator.sheet import Region

Doubt: TypeAlias = Literal["", "unclear", "crossed_out", "strays", "ticks", "no_frame"]
# A page of an answer sheet or of its questions; of another exam; with nothing on it; with no code that can be read.
PageKind: TypeAlias = Literal["placed", "foreign", "blank", "unplaced"]
# A loose page that a person has added to a script.
WORKING = -1


class Reading(NamedTuple):
    """Made without sight of the key. No text and no doubt means no ink. A space with ink is 'unclear'."""

    text: str = ""
    doubt: Doubt = ""
    # It came from a form field, not from ink.
    typed: bool = False


@dataclass(frozen=True)
class ScannedPage:
    """Of a placed page, `paper` is the code and `page` is its number in the sheet, 0 for questions, or WORKING."""

    id: str
    picture: str
    file: str
    number: int
    kind: PageKind
    paper: str = ""
    page: int = 0
    # Whether the picture has been straightened, so that each box is where the layout says.
    straight: bool = False
    readings: dict[str, Reading] = field(default_factory=dict)

    @classmethod
    def restored(cls, stored: dict[str, Any]) -> "ScannedPage":
        return replace(cls(**stored), readings={label: Reading(*each) for label, each in stored["readings"].items()})

    @property
    def where(self) -> str:
        return f"{self.file}, page {self.number}"


def unread(regions: Iterable[Region]) -> dict[str, Reading]:
    return {region.label: Reading("", "no_frame") for region in regions}
