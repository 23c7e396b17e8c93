"""What copying pays in each example exam, over 80 pairs: 16 in each of five cohorts, whose branches may differ.

python benchmarks/copying.py
"""

from pathlib import Path

from generator.exam import Exam, draw_papers
from generator.key import Candidate
from generator.workers import Workers
from tripos.exams import copying_share, named_exam

PAIRS = 16
SEEDS = range(1, 6)


def share(path: Path, seed: int) -> float:
    settings, library = named_exam(path)
    exam = Exam.new(settings, seed, library)
    candidates = [Candidate(id=str(index)) for index in range(PAIRS + 1)]
    with Workers(exam, 1) as workers:
        papers = draw_papers(exam, workers, [candidates], [], lambda done: None)
    return copying_share(exam.key.model_copy(update={"candidates": papers}), library, PAIRS) or 0.0


def main() -> None:
    for path in sorted((Path(__file__).parents[1] / "examples").glob("*.toml")):
        shares = [share(path, seed) for seed in SEEDS]
        print(f"{path.name}: {sum(shares) / len(shares):.0%} on average, {max(shares):.0%} at most", flush=True)


if __name__ == "__main__":
    main()
