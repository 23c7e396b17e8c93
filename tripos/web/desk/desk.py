"""The exam on the desk, as it stands now. Only the marker's verdicts are remembered from one request to the next."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from generator.exam import Exam, FindQuestion
from generator.key import Key, Paper, latest_key
from generator.sheet import digest, read_sheets
from generator.variant import Variant
from generator.workers import Progress, Workers, batches, no_progress, processes_for
from marking.classroom import Marked, MarkOptions, mark_class
from marking.desk.gathering import Gathered, gather, last_filing
from marking.desk.scripts import Script, Why
from marking.desk.standing import waiting
from marking.desk.store import DATABASE, DeskStore, Filing, Records
from marking.judging import Mark
from marking.results import Result, judge_paper, totalled
from marking.sheets.gradebook import GradebookOptions
from marking.sheets.lecturer import OwnMarks, read_own_marks
from solvers.core import TriposError

_PAPERS_KEPT = 50
_token = lru_cache(maxsize=None)(digest)


@dataclass(frozen=True)
class Online:
    """How a desk inside the hand-in site gets its answers, and has them marked."""

    filing: Callable[[], Filing]
    mark: Callable[[GradebookOptions | None], Marked]
    out: Path


@dataclass(frozen=True)
class _Judged:
    script: Script
    marks: dict[str, Mark]
    waiting: dict[str, Why]


def _judge(exam: Exam, scripts: Sequence[tuple[Paper, Script]]) -> dict[str, _Judged]:
    found = {}
    for paper, script in scripts:
        variants = exam.variants(paper)
        marks = judge_paper(exam.key, variants, script.texts)
        found[paper.id] = _Judged(script, marks, waiting(exam.key, variants, script))
    return found


class Desk:
    def __init__(self, folder: Path, find: FindQuestion, online: Online | None = None) -> None:
        self.folder, self._find, self._online = folder, find, online
        self.out = online.out if online else folder / "marks"
        self._adopt(latest_key(folder))
        self.store = DeskStore(folder, self._key)
        self._judging, self._finishing = threading.Lock(), threading.Lock()
        self.finished: Marked | None = None

    def close(self) -> None:
        self.store.close()

    def _adopt(self, key: Key) -> None:
        exam, papers = Exam.of(key, self._find), {paper.id: paper for paper in key.candidates}
        self._key, self._exam, self.papers = key, exam, papers
        self._judged: dict[str, _Judged] = {}
        self.variants: Callable[[str], list[Variant]] = lru_cache(_PAPERS_KEPT)(lambda who: exam.variants(papers[who]))

    @property
    def key(self) -> Key:
        """It follows a re-key or a late candidate."""
        key = latest_key(self.folder)
        if key is not self._key:
            if key.identity != self._key.identity or not (self.store.folder / DATABASE).exists():
                raise TriposError(f"The exam in {self.folder} has been replaced. Stop the desk, and start it again.")
            self._adopt(key)
        return key

    def name(self, candidate: str) -> str:
        return "" if self._key.exam.anonymous else self.papers[candidate].name

    def token(self, candidate: str) -> str:
        """Stands for a candidate without saying who."""
        return _token(self.store.secret, candidate)

    def filing(self) -> Filing:
        return self._online.filing() if self._online else last_filing(self.folder, self.store.filing())

    def marks_in_files(self) -> dict[str, OwnMarks]:
        return read_own_marks(self.folder, self.key, [])

    def gathered(self) -> Gathered:
        # An online exam hands over what is written when it is asked for its filing.
        filing = self.filing()
        records = Records(self.store.pages(), self.store.decided(), written=self.store.written())
        return gather(self.key, read_sheets(self.folder), records, filing, self.marks_in_files())

    def results(self, gathered: Gathered, progress: Progress = no_progress) -> dict[str, Result]:
        """Only the scripts that have changed are judged again."""
        with self._judging:
            key, judged = self.key, self._judged
            stale = [
                (self.papers[who], script)
                for who, script in gathered.scripts.items()
                if who not in judged or judged[who].script.answers != script.answers
            ]
            if stale:
                with Workers(self._exam, processes_for(len(stale))) as pool, progress("Marking", len(stale)) as advance:
                    for group in pool.map(_judge, batches(stale, pool.processes, 25)):
                        judged |= group
                        advance(len(group))
            return {
                who: totalled(key, self.papers[who], judged[who].marks, gathered.own[who], judged[who].waiting)
                for who in gathered.scripts
            }

    def finish(self, gradebook: GradebookOptions | None) -> None:
        """Write the marks, the report and the feedback, just as `tripos mark` does."""
        if not self._finishing.acquire(blocking=False):
            raise TriposError("The marks are being written already. Reload this page in a moment.")
        try:
            if self._online:
                self.finished = self._online.mark(gradebook)
            else:
                options = MarkOptions(gradebook=gradebook, parallel=True)
                self.finished = mark_class(self.folder, self.key, [], self._find, options)
        finally:
            self._finishing.release()
