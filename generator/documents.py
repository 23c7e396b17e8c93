"""A class's papers and solutions, as files."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from generator.engine import Outcome, compile_batch
from generator.exam import Exam, model_row
from generator.files import file_stem
from generator.key import Paper
from generator.render import latex
from generator.render.preambles import can_share_a_run
from generator.render.sheet_layout import plan_for
from generator.render.tex_text import printable
from generator.render.wording import word
from generator.sheet import Layout, Printed, Sheets, digest
from generator.variant import fingerprint
from generator.workers import batches

KINDS = {"papers": latex.paper, "solutions": latex.solution}


def document_path(folder: Path, kind: str, candidate: str, suffix: str) -> Path:
    return folder / kind / (file_stem(candidate) + suffix)


def paper_code(exam: Exam, paper: Paper, layout: Layout) -> str:
    """It tells papers of any two exams apart, yet is made only of what the candidate can read on theirs."""
    settings, questions = exam.key.exam, [question.id for question in exam.key.questions]
    data = [fingerprint(variant.givens) for variant in paper.questions]
    return digest(settings.title, settings.date, questions, paper.id, data, layout.name)


def cover_for(exam: Exam, paper: Paper, code: str) -> latex.Cover:
    settings = exam.key.exam
    return latex.Cover(
        settings.title,
        settings.institution,
        settings.date,
        settings.duration,
        settings.instructions,
        candidate=paper.id if printable(paper.id) else file_stem(paper.id),
        name=paper.name if printable(paper.name) and not settings.anonymous else "",
        code=code,
        style=settings.style,
    )


@dataclass(frozen=True)
class Batch:
    """Candidates, each with the kinds of document to write for them."""

    papers: Sequence[tuple[Paper, Sequence[str]]]
    folder: Path
    engine: Path | None
    # How many runs of TeX share the solutions.
    runs: int = 1
    # Work to be done while they do.
    meanwhile: Callable[[], object] | None = None


def write_batch(exam: Exam, batch: Batch) -> tuple[Outcome, list[list[str]], Sheets]:
    """Write the .tex files and compile them. Also returns each candidate's model answers and answer sheet."""
    settings = exam.key.exam
    preamble, runs = settings.style.preamble + settings.preamble, []
    most_in_a_run = len(batch.papers) if can_share_a_run(settings.preamble) else 1
    scripts = [(paper, kinds, exam.variants(paper)) for paper, kinds in batch.papers]
    wordings = {paper.id: [word(variant) for variant in variants] for paper, kinds, variants in scripts if kinds}
    layouts = {paper.id: plan_for(variants).layout for paper, _, variants in scripts}
    codes = {paper.id: paper_code(exam, paper, layouts[paper.id]) for paper, _, _ in scripts}
    # A run that had to wait its turn would end up working alone, with the other cores idle.
    with ThreadPoolExecutor(batch.runs + 1 if batch.runs > 1 else 1) as tex:
        # Papers never share a run with solutions, so no part of a solution can end up inside a paper's file.
        for kind, document in KINDS.items():
            wanted = [(paper, variants) for paper, kinds, variants in scripts if kind in kinds]
            # Papers are short enough to be done in one run while the solutions are being written.
            for group in batches(wanted, 1 if kind == "papers" else batch.runs, most_in_a_run):
                bodies = {}
                for paper, variants in group:
                    body = document(cover_for(exam, paper, codes[paper.id]), variants, wordings[paper.id])
                    source = document_path(batch.folder, kind, paper.id, ".tex")
                    source.parent.mkdir(exist_ok=True)
                    source.write_text(latex.standalone(body, preamble), "utf-8")
                    if batch.engine:
                        bodies[source.with_suffix(".pdf")] = body.written(fast=True)
                if batch.engine:
                    runs.append(tex.submit(compile_batch, batch.engine, latex.opening(preamble), bodies))
        if batch.meanwhile:
            batch.meanwhile()
    outcome = Outcome()
    for run in runs:
        outcome.failures |= run.result().failures
        outcome.overfull += run.result().overfull
    sheets = Sheets(
        layouts={layout.name: layout for layout in layouts.values()},
        papers={code: Printed(candidate=who, layout=layouts[who].name) for who, code in codes.items()},
    )
    return outcome, [model_row(paper, variants) for paper, _, variants in scripts], sheets


def print_ready(papers: Sequence[Path]) -> bytes:
    """One PDF in which each paper starts on a fresh sheet when printed on both sides."""
    # The PDF library is slow to load, and most commands do without it.
    from generator import pdf

    return pdf.print_ready(papers)
