"""Exporting questions to other systems."""

from pathlib import Path
from typing import Annotated

import typer

from tripos.cli.console import print_columns, progress, warn

app = typer.Typer(help="Export questions to another system.", no_args_is_help=True, rich_markup_mode=None)


@app.command()
def moodle(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[EXAM.toml | ID]...", help="An exam file, or questions; else the whole bank."),
    ] = None,
    questions: Annotated[
        list[str] | None,
        typer.Option("--question", "-q", metavar="ID", help="A question of the bank, or your own file."),
    ] = None,
    variants: Annotated[int, typer.Option("--variants", "-n", min=1, max=1000, help="How many variants of each.")] = 20,
    seed: Annotated[int | None, typer.Option(help="Repeat an earlier draw. By default it is random.")] = None,
    out: Annotated[Path, typer.Option(metavar="FILE", help="Where to write.")] = Path("output/moodle.xml"),
) -> None:
    """Write variants as Moodle XML cloze questions, with figures, feedback and worked solutions."""
    from generator.exam import Exam, draw_papers
    from generator.files import backup_path, write_atomically
    from generator.key import Candidate
    from generator.render.moodle import gap_weights, gapped_boxes, gapped_marks, moodle_xml
    from generator.workers import Workers, processes_for
    from marking.foreseen import paper_schemes
    from question_bank import question_ids
    from solvers.core import TriposError
    from tripos.exams import exam_seed, named_exam

    exam_files = [Path(name) for name in names or [] if name.lower().endswith(".toml")]
    if len(exam_files) > 1:
        raise TriposError("Give one exam file at a time.")
    exam_file = next(iter(exam_files), None)
    chosen = [name for name in names or [] if not name.lower().endswith(".toml")] + (questions or [])
    settings, library = named_exam(exam_file, chosen if chosen or exam_file else question_ids())
    exam = Exam.new(settings, exam_seed(seed, settings), library)
    places = [[Candidate(id=f"moodle-{index}")] for index in range(variants)]
    with Workers(exam, min(variants, processes_for(variants * len(exam.questions)))) as workers:
        with progress("Drawing data", variants) as advance:
            papers = draw_papers(exam, workers, places, [], advance)
        first = exam.variants(papers[0])
        for variant in first:
            if not gapped_boxes(variant):
                raise TriposError(f"{variant.question.id} has no answer that Moodle can mark. Leave it out.")
        marked = []
        with progress("Marking the likely answers", variants) as advance:
            for paper, schemes in zip(papers, workers.map(paper_schemes, papers), strict=True):
                marked.append(list(zip(exam.variants(paper), schemes, strict=True)))
                advance(1)
    xml = moodle_xml(settings.title, list(zip(*marked, strict=True)))
    out = out / "moodle.xml" if out.is_dir() or not out.suffix else out
    if out.exists() and out.read_bytes() != xml:
        warn(f"The earlier file is kept as {out.rename(backup_path(out))}.")
    write_atomically(out, xml)
    print(f"Wrote {variants} variants of {len(exam.questions)} questions to {out}. Import it as Moodle XML.")
    print("On the quiz's Questions page, set each question's maximum mark with the pencil beside it.")
    print("Moodle gives 1 to a question drawn at random, and its default mark to one added by name.\n")
    rows = [
        (f"Q{number}", variant.question.id, f"{gapped_marks(variant):g}", sum(gap_weights(variant).values()))
        for number, variant in enumerate(first, 1)
    ]
    print_columns([("", "question", "set to", "default mark"), *rows])
    warn("Moodle marks each gap alone: follow-through, typed units, formulas and hand marks are lost there.")
