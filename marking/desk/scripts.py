"""One script from all that came in for a candidate: files, scanned pages, and what a person typed at the desk."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from marking.desk.store import Records, Written
from marking.reading.text import is_blank
from marking.scans.pile import Pile, Writing
from marking.scans.readings import Doubt, Reading

Why: TypeAlias = Doubt | Literal["copies", "disagrees", "rescanned", "missing", "unsupported", "near"]

WHY: Mapping[Why, str] = {
    "unclear": "The writing is unclear.",
    "crossed_out": "Something may be crossed out.",
    "strays": "Writing strays from the box.",
    "ticks": "More than one square is marked.",
    "no_frame": "The box could not be found on the page.",
    "copies": "Two scans of this page differ.",
    "disagrees": "An answer file has something else.",
    "rescanned": "A later scan shows something that was not there when you settled this.",
    "missing": "The page has not been scanned.",
    "unsupported": "As read, it would lose marks.",
    "near": "Look closely: one digit, point or sign decides the mark.",
}


@dataclass(frozen=True)
class Answer:
    text: str = ""
    source: Literal["typed", "machine", "person"] = "typed"
    # Why it waits for a person, whatever the marker makes of it.
    doubt: Why = ""
    # What a file has in this box.
    filed: str = ""


@dataclass(frozen=True)
class Script:
    """All by label. `answers` may also hold the text typed for a part that is marked by hand."""

    answers: dict[str, Answer] = field(default_factory=dict)
    writing: dict[str, list[Writing]] = field(default_factory=dict)

    @property
    def texts(self) -> dict[str, str]:
        return {label: answer.text for label, answer in self.answers.items()}

    def read_in(self, label: str) -> list[str]:
        """What the machine has made of each copy of a box."""
        return [each.reading.text for each in self.writing.get(label, ())]


def _from_copies(readings: Sequence[Reading]) -> Answer:
    """A clear scan outweighs a poor one of the same page, but neither outweighs a sign that the answer was changed."""
    clear = {reading.text for reading in readings if not reading.doubt}
    doubtful = [reading for reading in readings if reading.doubt]
    changed = next((reading for reading in doubtful if reading.doubt in ("crossed_out", "strays", "ticks")), None)
    if len(clear) > 1:
        return Answer(max(sorted(clear), key=len), "machine", "copies")
    if clear and not changed and (clear != {""} or all(reading.doubt == "no_frame" for reading in doubtful)):
        return Answer(clear.pop(), "typed" if all(reading.typed for reading in readings) else "machine")
    best = changed or max(doubtful, key=lambda reading: reading.doubt != "no_frame")
    return Answer(best.text, "machine", best.doubt)


def _answer(filed: str, readings: Sequence[Reading], ruling: Mapping[str, Any] | None) -> Answer | None:
    filed = "" if is_blank(filed) else filed
    if ruling and filed in (ruling["was"], ruling["text"]):
        clear = [each.text for each in readings if each.text and not each.doubt]
        if not ruling["text"] and (news := [text for text in clear if text not in ruling["read"]]):
            return Answer(news[-1], "machine", "rescanned", filed)
        return Answer(ruling["text"], "person", filed=filed)
    # A person's reading of a typed answer goes when that answer does. Their own typing of a script does not.
    if ruling and filed and not ruling["was"]:
        return Answer(filed, doubt="disagrees", filed=filed)
    scanned = _from_copies(readings) if readings else None
    if not filed:
        return scanned
    differs = scanned is not None and not scanned.doubt and scanned.text not in ("", filed.strip())
    return Answer(filed, doubt="disagrees" if differs else "", filed=filed)


def assemble(
    candidate: str,
    labels: Sequence[str],
    parts: Sequence[str],
    filed: Mapping[str, str] | None,
    pile: Pile,
    records: Records,
) -> Script | None:
    """None if nothing has come from the candidate. `labels` are those of the boxes, and `parts` of the spaces."""
    decided = records.decided
    writing, rulings, answers = pile.writing(candidate), decided["text"], dict[str, Answer]()
    for label in labels:
        readings = [each.reading for each in writing.get(label, ())]
        if answer := _answer((filed or {}).get(label, ""), readings, rulings.get((candidate, label))):
            answers[label] = answer
    for label in parts:
        sent = records.written.get((candidate, label), Written())
        if sent.photos:
            photos = [Writing(name, None, Reading("", "unclear"), is_photo=True) for name in sent.photos]
            writing[label] = [*writing.get(label, ()), *photos]
        typed = [(filed or {}).get(label, ""), sent.text, *(each.reading.text for each in writing.get(label, ()))]
        if text := "\n\n".join(dict.fromkeys(filter(None, typed))):
            answers[label] = Answer(text)
    if not pile.of(candidate):
        return Script(answers, writing) if answers or writing or filed is not None else None
    for number, absent in pile.missing(candidate).items():
        if (candidate, str(number)) not in decided["no_page"]:
            answers |= {label: Answer(doubt="missing") for label in absent if label not in answers}
    return Script(answers, writing)
