"""All the pages that have been scanned, sorted: whose each is, and which are missing, repeated or unplaced."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from generator.sheet import PAGE, Rect, Region, Sheets
from marking.scans.pictures import surroundings
from marking.scans.readings import WORKING, Reading, ScannedPage


class Writing(NamedTuple):
    """One box or space on one scanned page. Without a `part`, it could not be found in the picture."""

    picture: str
    part: Rect | None
    reading: Reading
    # A photograph that the student sent for this part alone.
    is_photo: bool = False

    @property
    def line(self) -> Rect | None:
        """From edge to edge of the page, as a correction may be anywhere."""
        return self.part and Rect(0, self.part.y, PAGE.width, self.part.height)


class Pile:
    """`placings` is what a person made of some pages, by their IDs: a placed page, or None if it is set aside."""

    def __init__(
        self, sheets: Sheets, scanned: Iterable[ScannedPage], placings: Mapping[str, ScannedPage | None]
    ) -> None:
        self.sheets = sheets
        self.pages: dict[str, ScannedPage] = {}
        self.aside: list[ScannedPage] = []
        self.unplaced: list[ScannedPage] = []
        self.blank: list[ScannedPage] = []
        self._by_candidate: dict[str, list[ScannedPage]] = defaultdict(list)
        for original in scanned:
            page = placings.get(original.id, original)
            self.pages[original.id] = page or original
            if page is None:
                self.aside.append(original)
            elif owner := self.owner(page):
                self._by_candidate[owner].append(page)
            else:
                (self.blank if page.kind == "blank" else self.unplaced).append(page)

    def owner(self, page: ScannedPage) -> str | None:
        paper = self.sheets.papers.get(page.paper) if page.kind == "placed" else None
        return paper.candidate if paper else None

    def of(self, candidate: str) -> list[ScannedPage]:
        return self._by_candidate.get(candidate, [])

    def working(self, candidate: str) -> list[ScannedPage]:
        """The loose pages that a person has added to a script."""
        return [page for page in self.of(candidate) if page.page == WORKING]

    def _regions(self, page: ScannedPage) -> tuple[Region, ...]:
        return self.sheets.layout(page.paper).pages[page.page - 1] if page.page > 0 else ()

    def writing(self, candidate: str) -> dict[str, list[Writing]]:
        """By label, every copy that was scanned."""
        found = defaultdict(list)
        for page in self.of(candidate):
            for region in self._regions(page):
                reading = page.readings[region.label]
                part = surroundings(region, reading.doubt in ("strays", "crossed_out")) if page.straight else None
                found[region.label].append(Writing(page.picture, part, reading))
        return dict(found)

    def missing(self, candidate: str) -> dict[int, list[str]]:
        """Each page of the candidate's sheet that has not been scanned, with the labels on it."""
        pages = self.of(candidate)
        code = next((page.paper for page in pages if page.page > 0), self.sheets.codes.get(candidate))
        seen = {label for page in pages for label in page.readings}
        unseen = {
            number: [region.label for region in regions if region.label not in seen]
            for number, regions in enumerate(self.sheets.layout(code).pages if code else (), 1)
        }
        return {number: labels for number, labels in unseen.items() if labels}

    def inkless(self) -> list[str]:
        """Whose sheets show no writing at all, as when a one-bit scanner loses pencil."""
        readings = {who: {r for page in self.of(who) for r in page.readings.values()} for who in self._by_candidate}
        return [who for who, found in readings.items() if found == {Reading()}]

    def repeated(self) -> Iterator[tuple[str, list[ScannedPage]]]:
        """Each page of a sheet that was scanned more than once: its candidate, and the copies."""
        for candidate, pages in self._by_candidate.items():
            for number in sorted({page.page for page in pages if page.page > 0}):
                if len(copies := [page for page in pages if page.page == number]) > 1:
                    yield candidate, copies
