"""What copying pays in each example exam, over 200 pairs of candidates.

python benchmarks/copying.py
"""

from pathlib import Path

from generator.exam import Exam, draw_papers
from generator.key import Candidate
from generator.workers import Workers
from tripos.exams import copying_share, named_exam

PAIRS = 200


def main() -> None:
    for path in sorted((Path(__file__).parents[1] / "examples").glob("*.toml")):
        settings, library = named_exam(path)
        exam = Exam.new(settings, 1, library)
        candidates = [Candidate(id=str(index)) for index in range(PAIRS + 1)]
        with Workers(exam, 1) as workers:
            papers = draw_papers(exam, workers, [candidates], [], lambda done: None)
        share = copying_share(exam.key.model_copy(update={"candidates": papers}), library, PAIRS)
        print(f"{path.name}: {share:.0%}", flush=True)


if __name__ == "__main__":
    main()
