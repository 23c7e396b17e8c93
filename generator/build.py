"""Generating an exam into a folder, without ever losing what was there."""

import csv
import io
import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from generator import key as key_file
from generator import sheet as sheet_file
from generator.documents import KINDS, Batch, document_path, print_ready, write_batch
from generator.exam import Exam, draw_papers
from generator.files import backup_path, csv_bytes, write_atomically
from generator.key import Candidate, Key, Paper, read_key, write_key
from generator.publishing import Changes, all_or_nothing, staging
from generator.render.tex_text import printable
from generator.workers import Progress, Workers, batches, cores, no_progress, processes_for
from solvers.core import TriposError

MOST_CANDIDATES = 20_000
_BATCH = 50
_LEAST_RUN = 4
# All that belongs to one exam, and is set aside when another replaces it.
_BELONGINGS = (
    *KINDS,
    "answers.csv",
    "model-answers.csv",
    "print.pdf",
    *(f"{name}.{suffix}" for name in ("hand-marks", "overrides") for suffix in ("csv", "xlsx", "xls", "ods")),
    "marks",
    "online",
    "desk",
    sheet_file.NAME,
)


@dataclass(frozen=True)
class BuildOptions:
    engine: Path | None = None
    force: bool = False
    print_ready: bool = False
    parallel: bool = False
    progress: Progress = no_progress
    # Called once with the new key, while TeX is at work.
    meanwhile: Callable[[Key], object] = lambda key: None


@dataclass
class Built:
    key: Key
    added: int
    notes: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)


def _refusal(folder: Path) -> TriposError:
    return TriposError(
        f"{folder / key_file.NAME} is the key of a different exam. Choose another folder with --out, add late "
        "candidates with --add, or replace it with --force (the old exam is then kept in a subfolder)."
    )


def _existing_key(folder: Path, force: bool) -> Key | None:
    try:
        return read_key(folder)
    except TriposError:
        if force:
            return None
        raise


def build_exam(
    exam: Exam, candidates: Sequence[Candidate], folder: Path, options: BuildOptions, preset: Sequence[Paper] = ()
) -> Built:
    """Draw and write a whole exam, after any `preset` papers. Only force replaces a different one."""
    occupied = (folder / key_file.NAME).exists()
    old = _existing_key(folder, options.force) if occupied else None
    if old and not options.force and Exam.of(old, exam.find) != exam:
        raise _refusal(folder)
    with _workers(exam, len(candidates), options) as workers:
        key = exam.key.model_copy(update={"candidates": [*preset, *_draw(exam, workers, candidates, preset, options)]})
        replaces = occupied and key != old
        if replaces and not options.force:
            raise _refusal(folder)
        built = Built(key, len(candidates))
        _write(exam, workers, built, [(paper, list(KINDS)) for paper in key.candidates], folder, options, replaces)
    return built


def extend_exam(exam: Exam, key: Key, candidates: Sequence[Candidate], folder: Path, options: BuildOptions) -> Built:
    """Add late candidates, and write any document that is missing. Those already there are not touched."""
    suffix = ".pdf" if options.engine else ".tex"
    with _workers(exam, len(key.candidates) + len(candidates), options) as workers:
        added = _draw(exam, workers, candidates, key.candidates, options)
        built = Built(key.model_copy(update={"candidates": [*key.candidates, *added]}), len(added))
        wanted: list[tuple[Paper, Sequence[str]]] = [
            (paper, [kind for kind in KINDS if not document_path(folder, kind, paper.id, suffix).exists()])
            for paper in key.candidates
        ]
        _write(exam, workers, built, wanted + [(paper, list(KINDS)) for paper in added], folder, options, False)
    return built


def _workers(exam: Exam, candidates: int, options: BuildOptions) -> Workers[Exam]:
    if candidates > MOST_CANDIDATES:
        raise TriposError(f"An exam may have at most {MOST_CANDIDATES} candidates. Split the class.")
    return Workers(exam, processes_for(candidates) if options.parallel else 1)


def _draw(
    exam: Exam, workers: Workers[Exam], candidates: Sequence[Candidate], earlier: Sequence[Paper], options: BuildOptions
) -> list[Paper]:
    with options.progress("Drawing data", len(candidates)) as advance:
        return draw_papers(exam, workers, batches(candidates, workers.processes, 10), earlier, advance)


def _write(
    exam: Exam,
    workers: Workers[Exam],
    built: Built,
    wanted: Sequence[tuple[Paper, Sequence[str]]],
    folder: Path,
    options: BuildOptions,
    replaces: bool,
) -> None:
    model, too_wide = [built.key.header], []
    sheets = sheet_file.NO_SHEETS if replaces else sheet_file.read_sheets(folder)
    with staging(folder) as stage, options.progress("Typesetting", len(wanted)) as advance:
        # A class too small to repay more processes can still keep the other cores busy with TeX.
        runs = max(1, min(cores() // workers.processes, len(wanted) // _LEAST_RUN)) if options.parallel else 1
        groups = batches(wanted, workers.processes, _BATCH)
        jobs = [Batch(group, stage, options.engine, runs) for group in groups]
        meanwhile = partial(options.meanwhile, built.key)
        if workers.processes == 1 and jobs:
            jobs[-1] = replace(jobs[-1], meanwhile=meanwhile)
        done = workers.map(write_batch, jobs)
        if workers.processes > 1:
            meanwhile()
        for outcome, rows, printed in done:
            model += rows
            sheets |= printed
            built.failures += [f"{path.parent.name}/{path.stem}.tex: {why}" for path, why in outcome.failures.items()]
            too_wide += [f"{path.parent.name}/{path.name}" for path in outcome.overfull]
            advance(len(rows))
        (stage / "model-answers.csv").write_bytes(csv_bytes(model))
        sheet_file.write_sheets(sheets, stage)
        with all_or_nothing(folder) as changes:
            if replaces:
                built.notes.append(f"The exam that was here is now in {_set_aside(folder, changes)}.")
            _publish(built, stage, folder, options, changes)
    if too_wide:
        built.notes.append(f"Something is too wide for the page in {too_wide[0]} ({len(too_wide)} files in all).")
    built.notes += _unprintable([paper for paper, kinds in wanted if "papers" in kinds], exam.key.exam.anonymous)


def _publish(built: Built, stage: Path, folder: Path, options: BuildOptions, changes: Changes) -> None:
    built.notes += _make_way(stage, folder, bool(options.engine), changes)
    changes.publish(stage, folder)
    changes.changing(folder / key_file.NAME)
    write_key(built.key, folder)
    header, answers = built.key.header, folder / "answers.csv"
    if _holds_answers(answers, header):
        built.notes.append(f"{answers} has been filled in, so it was left as it is, with no new rows.")
    else:
        blank = [[paper.id, *[""] * (len(header) - 1)] for paper in built.key.candidates]
        write_atomically(changes.changing(answers), csv_bytes([header, *blank]))
    if options.engine and (options.print_ready or (folder / "print.pdf").exists()):
        papers = [document_path(folder, "papers", paper.id, ".pdf") for paper in built.key.candidates]
        whole = print_ready([path for path in papers if path.exists()])
        write_atomically(changes.changing(folder / "print.pdf"), whole)


def _make_way(stage: Path, folder: Path, typeset: bool, changes: Changes) -> list[str]:
    """Keep any .tex file that was edited by hand, and drop any old PDF that could pass for one that just failed."""
    kept = []
    for source in stage.glob("*/*.tex"):
        old = folder / source.relative_to(stage)
        if old.exists() and old.read_bytes() != source.read_bytes():
            kept.append(backup_path(old.with_name(f"{old.name}.old")))
            shutil.copy2(old, changes.changing(kept[-1]))
        if typeset and not source.with_suffix(".pdf").exists():
            changes.changing(old.with_suffix(".pdf")).unlink(missing_ok=True)
    return [f"Each .tex file that differed is kept beside the new one, as in {path}." for path in kept[:1]]


def _set_aside(folder: Path, changes: Changes) -> Path:
    aside = backup_path(folder / "replaced")
    changes.make_folder(aside)
    # Copied, not moved, so that the folder is never without a key.
    shutil.copy2(folder / key_file.NAME, changes.changing(aside / key_file.NAME))
    for name in _BELONGINGS:
        if (folder / name).exists():
            changes.rename(folder / name, aside / name)
    return aside


def _holds_answers(path: Path, header: list[str]) -> bool:
    """Whether the file is anything but an empty sheet of ours."""
    if not path.exists():
        return False
    try:
        first, *rows = csv.reader(io.StringIO(path.read_bytes().decode("utf-8-sig"), newline=""))
    except (ValueError, csv.Error):
        return True
    return first != header or any(cell for row in rows for cell in row[1:])


def _unprintable(papers: Sequence[Paper], anonymous: bool) -> list[str]:
    nameless = [paper.id for paper in papers if not anonymous and not printable(paper.name)]
    notes = [f"TeX cannot print the names of {', '.join(nameless)}; those papers show the ID alone."] * bool(nameless)
    recoded = [paper.id for paper in papers if not printable(paper.id)]
    return notes + [f"TeX cannot print the IDs {', '.join(recoded)}; those papers show their file's name."] * bool(
        recoded
    )
