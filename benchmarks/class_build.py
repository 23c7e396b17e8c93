"""How fast a class is set and marked. Every figure is a ratio of timings taken in one run.

python benchmarks/class_build.py [--candidates 300] [--large 3000]
"""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from generator.engine import explain, find_engine, run_tex
from generator.exam import Exam
from generator.files import csv_bytes
from generator.key import read_key
from generator.workers import cores
from marking.simulation import sheet_row, simulated_script
from question_bank import bank_question

EXAM = Path(__file__).parents[1] / "examples/tripos-3d3-2011.toml"
TRIPOS = [str(Path(sys.executable).with_name("tripos"))]
BASELINE_SAMPLE = 10
# With slips carried on, this leaves about a third of the answers wrong against the key.
SLIP_RATE = 0.14


def _resident_megabytes(pid: int) -> float:
    """Of a process and all its descendants. Linux only; elsewhere nought."""
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = [int(n) for file in Path(f"/proc/{pid}/task").glob("*/children") for n in file.read_text().split()]
    except OSError:
        return 0
    return pages * 4096 / 1e6 + sum(map(_resident_megabytes, children))


def timed(*arguments: object) -> tuple[float, float]:
    """Wall seconds, and the peak memory of all processes together."""
    start, peak = time.perf_counter(), 0.0
    with subprocess.Popen([*TRIPOS, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as run:
        while run.poll() is None:
            peak = max(peak, _resident_megabytes(run.pid))
            time.sleep(0.1)
    if run.returncode:
        sys.exit(f"tripos {arguments[0]} failed")
    return time.perf_counter() - start, peak


def one_at_a_time(folder: Path) -> float:
    """Seconds a candidate, for two passes over each of their two .tex files."""
    engine = find_engine() or sys.exit("No TeX engine")
    sources = [
        path for kind in ("papers", "solutions") for path in sorted(folder.glob(f"{kind}/*.tex"))[:BASELINE_SAMPLE]
    ]
    start = time.perf_counter()
    for source in sources:
        for _ in range(2):
            if problem := explain(run_tex(engine, source)):
                sys.exit(problem)
    return (time.perf_counter() - start) / (len(sources) / 2)


def write_scripts(folder: Path) -> Path:
    key, chance = read_key(folder), Random(1)
    exam = Exam.of(key, bank_question)
    rows = [
        sheet_row(key, paper.id, [simulated_script(variant, chance, SLIP_RATE) for variant in exam.variants(paper)])
        for paper in key.candidates
    ]
    (folder / "scripts.csv").write_bytes(csv_bytes([key.header, *rows]))
    return folder / "scripts.csv"


def set_and_mark(candidates: int, baseline: bool) -> tuple[float, float]:
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        setting, memory = timed("generate", EXAM, "--count", candidates, "--seed", 1, "--out", folder)
        print(f"{candidates} candidates: generate {setting:.1f} s, {memory:.0f} MB", flush=True)
        if baseline:
            each = one_at_a_time(folder)
            print(
                f"  one at a time {each:.2f} s a candidate: generate is {each * candidates / setting:.1f} times faster"
            )
        marking, memory = timed("mark", folder, write_scripts(folder))
        verdicts = (folder / "marks/verdicts.csv").read_text("utf-8-sig")
        wrong = 1 - (verdicts.count(",correct,") + verdicts.count(",blank,")) / (verdicts.count("\n") - 1)
        print(
            f"  mark {marking:.1f} s, {memory:.0f} MB, {wrong:.0%} wrong: {marking / setting:.2f} of generate",
            flush=True,
        )
    return setting, marking


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--candidates", type=int, default=300)
    parser.add_argument("--large", type=int, default=0, help="also try a class of this size")
    options = parser.parse_args()
    print(f"{cores()} cores, Python {sys.version.split()[0]}")
    # Time it as an installed copy runs, from cached bytecode.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    small = set_and_mark(options.candidates, baseline=True)
    if options.large:
        large = set_and_mark(options.large, baseline=False)
        print(f"  generate takes {large[0] / small[0]:.1f} times as long, and mark {large[1] / small[1]:.1f}")


if __name__ == "__main__":
    main()
