"""A small exam, set and marked from start to finish."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from random import Random

from generator import key as key_file
from generator.build import BuildOptions, Built, build_exam
from generator.documents import document_path
from generator.exam import Exam, keyed_variant
from generator.exam_file import ExamFile, QuestionChoice
from generator.files import csv_bytes, write_atomically
from generator.key import Candidate, Key, Paper, read_key
from generator.sheet import read_sheets
from generator.variant import Variant
from marking.classroom import Marked, MarkOptions, mark_class
from marking.scans.extra import can_scan
from marking.sheets.lecturer import hand_parts
from marking.simulation import sheet_row, simulated_script
from solvers.core import TriposError
from tripos.library import Library

SETTINGS = ExamFile(
    title="Structural design: demonstration paper",
    institution="Department of Engineering",
    duration="2 hours 15 minutes",
    question=[QuestionChoice(id=name) for name in ("rc-beam-on-masonry", "steel-floor-two-way", "pad-footing-axial")],
)
SCAN = "sample-scan.pdf"
_SEED = 2011
_CLASS = [Candidate(id=f"C{index:03d}", name=f"Student {letter}") for index, letter in enumerate("ABCDEFGH", 1)]
_SLIP_RATES = (0, 0.05, 0.1, 0.15, 0.2, 0.3)

# The first candidate has the data of the original problems, and hands in what was really written for them:
# two published solutions, and a student's footing in which the load is divided by B instead of B².
REAL_SCRIPTS = [
    {
        "m_max": "201.5 kNm",
        "v_max": "115.2 kN",
        "as_req": "1321 mm2",
        "n_bars": "3",
        "cut_1": "1.84 m",
        "t_wall": "120 mm",
    },
    {
        "p_uls": "17.9 kN/m2",
        "m_long": "241.8 kNm",
        "i_req_long": "16794 cm4",
        "ub_long": "406x178x54 UB",
        "n_wind": "61.25 kN",
        "n_ed": "1351 kN",
        "uc": "203 x 203 x 46 UC",
    },
    {
        "area_req": "6.027 m2",
        "side": "2.5 m",
        "p_uls": "505.824",
        "m_face": "328.68",
        "as_req": "1482.44",
        "p_service": "214.94",
    },
]


def _scan(folder: Path, key: Key, row: Sequence[str], library: Library) -> None:
    """Write a row of answers on that candidate's printed sheet, and scan it."""
    from marking.scans.scanning import scan_class
    from marking.scans.simulation import filled_sheet, pdf_of, pen

    candidate, sheets, chance = row[0], read_sheets(folder), Random(_SEED)
    # The simulated pen has no letters.
    answers = {label: text for label, text in zip(key.header, row, strict=True) if re.fullmatch(r"[-.x\d]+", text)}
    paper, layout = document_path(folder, "papers", candidate, ".pdf"), sheets.layout(sheets.codes[candidate])
    pages = filled_sheet(paper, layout, answers | {hand_parts(key)[0].label: "sketch"}, pen(chance), chance)
    write_atomically(folder / SCAN, pdf_of(pages))
    scan_class(folder, key, [folder / SCAN], library)


def run_demo(folder: Path, options: BuildOptions) -> tuple[Built, Marked]:
    if (folder / key_file.NAME).exists() and read_key(folder).exam.title != SETTINGS.title:
        raise TriposError(f"{folder} holds a real exam. Give the demo another folder with --out.")
    library = Library()
    exam = Exam.new(SETTINGS, _SEED, library)
    originals = [keyed_variant(Variant.reference(question)) for question in exam.questions]
    first = Paper(**_CLASS[0].model_dump(), questions=originals)
    built = build_exam(exam, _CLASS[1:], folder, replace(options, force=True), preset=[first])
    key, chance = built.key, Random(_SEED)
    rows = [key.header, sheet_row(key, first.id, REAL_SCRIPTS)]
    # The last candidate stays away.
    for paper, rate in zip(key.candidates[1:], _SLIP_RATES, strict=False):
        rows.append(sheet_row(key, paper.id, [simulated_script(v, chance, rate) for v in exam.variants(paper)]))
    if options.engine and can_scan() and not built.failures:
        _scan(folder, key, rows.pop(-2), library)
    answers = folder / "sample-answers.csv"
    write_atomically(answers, csv_bytes(rows))
    return built, mark_class(folder, key, [answers], library, MarkOptions())
