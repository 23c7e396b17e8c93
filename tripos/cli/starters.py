"""Commands to start from: demo and new."""

from pathlib import Path
from typing import Annotated

import typer

from tripos.cli.console import progress, warn_all
from tripos.cli.exams import print_marked


def demo(out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")] = Path("output/demo")) -> None:
    """Set an exam for a small class, and mark sample scripts."""
    from generator.build import BuildOptions
    from generator.engine import NO_ENGINE, find_engine
    from solvers.core import TriposError
    from tripos.demo import SCAN, run_demo

    engine = find_engine()
    built, marked = run_demo(out, BuildOptions(engine, progress=progress))
    if built.failures:
        raise TriposError(f"{out / built.failures[0]}")
    warn_all(built.notes + [NO_ENGINE] * (engine is None))
    print(f"Set a paper of {len(built.key.questions)} questions for {len(built.key.candidates)} candidates. In {out}")
    print("  papers/                 a paper for each, with its own data")
    print("  solutions/              the worked solutions and mark schemes")
    print("  sample-answers.csv      what the class handed in; one candidate was absent")
    if (out / SCAN).exists():
        print(f"  {SCAN}         one more script, in simulated handwriting, as it came from the scanner")
    print_marked(marked)
    print(f"\nOpen {marked.out / 'feedback' / 'C001.html'}. Its question 3 is a real student's script: dividing by B")
    print("instead of B^2 loses one mark, and the moment and steel that follow from it keep theirs.")
    print(f"Next: 'tripos desk {out}' to finish the marking, 'tripos new my-exam.toml' to set your own,")
    print("or 'tripos practice' to test yourself.")


def new(
    name: Annotated[Path, typer.Argument(help="NAME or NAME.py for a question; NAME.toml for an exam.")],
    exam: Annotated[bool, typer.Option("--exam", help="Write an exam file.")] = False,
    bank_id: Annotated[
        str | None, typer.Option("--from", metavar="ID", help="Start from this question of the bank.")
    ] = None,
) -> None:
    """Write a small working question, or an exam file, for you to edit."""
    import re
    from importlib.resources import files

    from generator.files import write_atomically
    from question_bank import question_ids
    from solvers.core import TriposError
    from tripos.bank_starter import starter_from

    exam = exam or name.suffix.lower() == ".toml"
    if exam and bank_id is not None:
        raise TriposError("--from starts a question, not an exam. Write it like: tripos new my-beam --from ID")
    suffix = ".toml" if exam else ".py"
    if not name.name.strip("."):
        raise TriposError("Give a name for the file, as in: tripos new cantilever")
    path = name if name.suffix.lower() == suffix else name.with_name(name.name + suffix)
    if path.exists() or path.is_symlink():
        raise TriposError(f"{path} already exists. Choose another name.")
    slug = re.sub(r"[^a-z0-9]+", "-", path.stem.lower()).strip("-") or "question"
    slug = f"my-{slug}" if slug in question_ids() else slug
    if bank_id is None:
        text = files("tripos").joinpath("starters", "exam.toml" if exam else "question.py.txt").read_text("utf-8")
        text = text.replace("exam.toml", f"{slug}.toml").replace('id="cantilever"', f'id="{slug}"')
    else:
        text = starter_from(bank_id, slug)
    write_atomically(path, text)
    print(f"Wrote {path}. Try: tripos " + (f"generate {path} --count 3" if exam else f"solve {path} --seed 1"))
