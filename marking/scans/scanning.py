"""Scanning a class's files into the desk's store, on every core."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import cv2

from generator import sheet as sheet_file
from generator.exam import Exam, FindQuestion
from generator.key import Key, Paper
from generator.sheet import Sheets
from generator.workers import Progress, Workers, batches, cores, no_progress
from marking.desk.gathering import Gathered, gather, last_filing
from marking.desk.scripts import Script, Why
from marking.desk.standing import waiting
from marking.desk.store import DeskStore
from marking.scans.files import ScanFile, opened, scan_files
from marking.scans.pages import read_picture
from marking.scans.pictures import picture_path
from marking.scans.readings import Reading, ScannedPage
from marking.sheets.forms import MOST_PAGES, form_pages
from marking.sheets.lecturer import OwnMarks
from solvers.core import TriposError

_PAGES_PER_JOB = 12
# A process takes about as long to start as so many pages take to read.
_PAGES_PER_PROCESS = 6


@dataclass(frozen=True)
class Scanned:
    gathered: Gathered
    # For each candidate with a page, the boxes that wait for a person.
    waiting: dict[str, dict[str, Why]]
    new_pages: int
    known_pages: int
    # Files and pages that could not be read.
    failures: list[str]


@dataclass(frozen=True)
class _Shared:
    exam: Exam
    sheets: Sheets
    folder: Path


def _typed(path: Path) -> dict[int, dict[str, str]]:
    """What is typed in a paper's form fields, by page. Some programs store it without drawing it."""
    return {page.index: page.fields for page in form_pages(path, with_codes=False)}


def _read_pages(shared: _Shared, job: tuple[ScanFile, Sequence[int]]) -> list[ScannedPage | str]:
    """Each page, or what is wrong with it."""
    cv2.setNumThreads(1)
    (file, indices), found = job, list[ScannedPage | str]()
    try:
        with opened(file.path) as pages:
            typed = _typed(file.path) if pages.has_form and file.pages <= MOST_PAGES else {}
            for index in indices:
                page = ScannedPage(file.page_id(index), file.page_id(index), file.path.name, index + 1, "unplaced")
                try:
                    page, *others = read_picture(partial(pages.grey, index), page, shared.sheets, shared.folder)
                except TriposError as error:
                    found.append(f"{file.path}, page {index + 1} {error}")
                    continue
                fields = typed.get(index, {})
                filled = {label: Reading(fields[label], typed=True) for label in page.readings if fields.get(label)}
                found += [replace(page, readings=page.readings | filled), *others]
    except TriposError as error:
        return [str(error) if str(file.path) in str(error) else f"{file.path} {error}"]
    return found


def _jobs(files: Sequence[ScanFile], store: DeskStore) -> Iterator[tuple[ScanFile, Sequence[int]]]:
    """A page is read once, unless its picture has been lost."""
    known = {page.id for page in store.pages() if picture_path(store.folder, page.picture).exists()}
    for file in files:
        wanted = [index for index in range(file.pages) if file.page_id(index) not in known]
        if wanted:
            yield from ((file, group) for group in batches(wanted, 1, _PAGES_PER_JOB))


def _waiting(shared: _Shared, scripts: Sequence[tuple[Paper, Script]]) -> dict[str, dict[str, Why]]:
    return {paper.id: waiting(shared.exam.key, shared.exam.variants(paper), script) for paper, script in scripts}


def scan_class(
    folder: Path,
    key: Key,
    paths: Sequence[Path],
    find: FindQuestion,
    parallel: bool = False,
    progress: Progress = no_progress,
) -> Scanned:
    """Pages are stored as they are read, so a run that is stopped carries on where it was."""
    sheets, failures = sheet_file.read_sheets(folder), list[str]()
    if not sheets.papers:
        raise TriposError(
            f"{folder} has no {sheet_file.NAME}. If its papers have no QR codes, type the scripts in with "
            f"'tripos desk'. If they have, restore the file, or run 'tripos generate --add --out {folder}'."
        )
    files = scan_files(paths, failures)
    if not files:
        raise TriposError(" ".join(failures[:5]) or "There is nothing to scan in those folders.")
    with closing(DeskStore(folder, key)) as store:
        jobs = list(_jobs(files, store))
        wanted, before = sum(len(indices) for _, indices in jobs), len(store.pages())
        processes = max(1, min(cores(), 61, wanted // _PAGES_PER_PROCESS, len(jobs))) if parallel else 1
        with Workers(_Shared(Exam.of(key, find), sheets, store.folder), processes) as workers:
            with progress("Reading pages", wanted) as advance:
                for (_, indices), found in zip(jobs, workers.map(_read_pages, jobs), strict=True):
                    store.add_pages(page for page in found if isinstance(page, ScannedPage))
                    failures += [problem for problem in found if isinstance(problem, str)]
                    advance(len(indices))
            records = store.records()
            own = {paper.id: OwnMarks() for paper in key.candidates}
            gathered = gather(key, sheets, records, last_filing(folder, records.filing), own)
            scripts = [(paper, gathered.scripts[paper.id]) for paper in key.candidates if gathered.pile.of(paper.id)]
            held: dict[str, dict[str, Why]] = {}
            with progress("Checking readings", len(scripts)) as advance:
                for group in workers.map(_waiting, batches(scripts, processes, 25) if scripts else []):
                    held |= group
                    advance(len(group))
    known = sum(file.pages for file in files) - wanted
    return Scanned(gathered, held, len(records.pages) - before, known, list(dict.fromkeys(failures)))
