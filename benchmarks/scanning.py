"""How well and how fast a simulated class's answer sheets are read. No real class's sheets were tried.

python -m benchmarks.scanning [--exam FILE] [--candidates 100] [--growth] [--handwriting FOLDER] [--before CHECKOUT]
"""

import argparse
import csv
import os
import resource
import shutil
import subprocess
import sys
from collections import Counter
from contextlib import closing
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import numpy
from PIL import Image, ImageDraw, ImageOps

from benchmarks.class_build import EXAM, timed
from benchmarks.paper_class import PaperClass, fed, real_digits, save_pdf, sit
from generator.sheet import Rect, Region, read_sheets
from generator.workers import cores
from marking.desk.store import Decision
from marking.results import judge_paper
from marking.scans.ink import read_regions
from marking.scans.pictures import pixels
from marking.scans.readings import Reading
from marking.scans.simulation import filled_sheet
from tripos.library import Library
from tripos.web.desk.desk import Desk


def report_pages(desk: Desk, made: PaperClass) -> None:
    pile = desk.gathered().pile
    found = {(page.file, page.number): (pile.owner(page), page.page) for page in pile.pages.values()}
    placed = [where for where, (owner, _) in found.items() if owner]
    print(
        f"{len(made.pages)} pages: {len(placed)} placed, {len(pile.unplaced)} reported as unplaced, "
        f"{len(made.pages) - len(placed) - len(pile.unplaced)} dropped, "
        f"{sum(found[where] != made.pages[where] for where in placed)} given to the wrong student or page"
    )


def report_boxes(desk: Desk, made: PaperClass) -> None:
    gathered = desk.gathered()
    results, boxes, exact, waits = desk.results(gathered), Counter[str](), Counter[str](), Counter[str]()
    for who, meant in made.meant.items():
        for label in (label for label, text in meant.items() if text or (who, label) in made.untidy):
            for group in ("all", made.ways[who]):
                boxes[group] += 1
                exact[group] += gathered.scripts[who].texts.get(label, "") == meant[label]
                waits[group] += label in results[who].waiting
    for group in sorted(boxes):
        shares = f"{exact[group] / boxes[group]:6.1%} read exactly, {waits[group] / boxes[group]:6.1%} wait"
        print(f"  {group:22}{boxes[group]:6} boxes written in: {shares}")
    empty = [
        label in results[who].waiting
        for who, meant in made.meant.items()
        for label, text in meant.items()
        if not text and (who, label) not in made.untidy
    ]
    print(f"{len(empty)} boxes were left empty, of which {sum(empty)} wait")
    escaped = sum(label not in results[who].waiting for who, label in made.untidy)
    print(f"{len(made.untidy)} boxes were crossed out or strayed, of which {escaped} did not wait")
    # A person now corrects what waits, and nothing else.
    while held := [
        (who, label) for who, result in results.items() for label in result.waiting if label in made.meant[who]
    ]:
        desk.store.decide(
            "",
            "",
            [Decision("text", *box, {"text": made.meant[box[0]][box[1]], "was": "", "read": []}) for box in held],
        )
        results = desk.results(desk.gathered())
    gaps = [
        results[who].marks[label].score - mark.score
        for who, meant in made.meant.items()
        for label, mark in judge_paper(desk.key, desk.variants(who), meant).items()
    ]
    lost, gained = sum(gap < 0 for gap in gaps), sum(gap > 0 for gap in gaps)
    print(f"Once a person has seen what waits, misreads cost marks in {lost} boxes, and gain them in {gained}")


def report_growth(exam: Path, made: PaperClass, work: Path) -> None:
    sheets, chance, pictures = read_sheets(exam), Random(2), []
    for who in list(made.meant)[:10]:
        layout, paper = sheets.layout(sheets.codes[who]), exam / "papers" / f"{who}.pdf"
        for page in filled_sheet(paper, layout, made.meant[who], real_digits(chance), chance, 300):
            pictures.append(work / f"{len(pictures)}.jpg")
            Image.fromarray(fed(page, chance)).save(pictures[-1])
    times = {}
    for pages in (100, 1000):
        shutil.rmtree(exam / "desk")
        save_pdf([pictures[index % len(pictures)] for index in range(pages)], work / "pile.pdf")
        times[pages], memory = timed("scan", exam, work / "pile.pdf")
    print(f"1,000 pages at 300 dpi take {times[1000] / times[100]:.1f} times as long as 100, in {memory:.0f} MB")


def in_a_box(path: Path) -> Reading:
    """The picture is pasted into a printed box, so that it is read as a scan is."""
    picture = Image.open(path).convert("L")
    picture = ImageOps.contain(picture.point(lambda grey: grey * 255 // int(numpy.median(picture))), (320, 54))
    frame = Rect(20, 20, 58, 11)
    page = Image.new("L", (800, 300), 255)
    ImageDraw.Draw(page).rectangle(pixels(frame), outline=0, width=2)
    page.paste(picture, (pixels(frame)[0] + 12, pixels(frame)[1] + 6))
    region = Region(label="", kind="number", frame=frame, row=frame.grown(4, 2))
    return read_regions(numpy.asarray(page), [region])[""]


def report_handwriting(folder: Path) -> None:
    """Amounts on cheques, whose labels hold only the digits."""
    with (folder / "labels.csv").open(newline="") as file:
        readings = [(in_a_box(folder / row["file"]), row["digits"]) for row in csv.DictReader(file)]
    exact = [reading for reading, digits in readings if "".join(filter(str.isdigit, reading.text)) == digits]
    confident, right = (sum(not reading.doubt for reading in each) for each in ([r for r, _ in readings], exact))
    print(f"{folder.name}: {len(exact)} of {len(readings)} exact; {confident} confident, of which {right} exact")


def report_build_cost(before: Path, exam: Path, candidates: int, work: Path) -> None:
    """By processor time, the least of three turns each, as this varies less than the clock."""
    spent: dict[Path, list[float]] = {before: [], Path(__file__).parents[1]: []}
    for tree in [*spent] * 3:
        start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        command = [sys.executable, "-m", "tripos", "generate", exam, "--count", str(candidates), "--seed", "1"]
        environment = os.environ | {"PYTHONPATH": str(tree)}
        subprocess.run([*command, "--out", work / "cost"], cwd=tree, env=environment, check=True, capture_output=True)
        spent[tree].append(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - start)
        shutil.rmtree(work / "cost")
    old, new = map(min, spent.values())
    print(f"generate costs {new / old - 1:+.0%} against {before.name}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--exam", type=Path, default=EXAM)
    parser.add_argument("--candidates", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--growth", action="store_true", help="also scan 100 and 1,000 pages")
    parser.add_argument("--handwriting", type=Path, help="a folder of pictures of numbers, with labels.csv")
    parser.add_argument("--before", type=Path, help="a checkout whose papers have a plain answer sheet")
    options = parser.parse_args()
    print(f"{options.exam.name}, {options.candidates} candidates, {cores()} cores. No real class's sheets were tried.")
    with TemporaryDirectory() as folder:
        work, exam = Path(folder), Path(folder, "exam")
        generate = ("generate", options.exam, "--count", options.candidates, "--seed", options.seed, "--out")
        timed(*generate, exam)
        made = sit(exam, work / "scans", options.seed)
        # The machine's speed drifts, so generate is timed on both sides.
        first, _ = timed(*generate, work / "first")
        scanning, memory = timed("scan", exam, made.folder)
        setting = (first + timed(*generate, work / "second")[0]) / 2
        print(f"scan takes {scanning / setting:.1f} times as long as generate ({scanning:.0f} s), in {memory:.0f} MB")
        with closing(Desk(exam, Library())) as desk:
            report_pages(desk, made)
            report_boxes(desk, made)
        if options.growth:
            report_growth(exam, made, work)
        if options.before:
            report_build_cost(options.before.resolve(), options.exam.resolve(), options.candidates, work)
    if options.handwriting:
        report_handwriting(options.handwriting)


if __name__ == "__main__":
    main()
