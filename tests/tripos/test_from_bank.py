import re
from pathlib import Path

import pytest

from generator.render.text import worked_text
from generator.variant import Variant, draw_variant
from question_bank import bank_question, question_ids
from solvers.core import TriposError
from tripos.library import named_question


@pytest.mark.parametrize("name", question_ids())
def test_an_unedited_copy_is_the_banks_question(cli, name):
    assert cli("new", "mine", "--from", name).code == 0
    assert re.findall(r"^(?:from|import) (\S+)", Path("mine.py").read_text("utf-8"), re.M) == ["tripos.authoring"]
    mine, theirs = named_question("mine.py"), bank_question(name)
    assert [(p.key, list(p.asks), p.hand_marks) for p in mine.parts] == [
        (p.key, list(p.asks), p.hand_marks) for p in theirs.parts
    ]
    assert worked_text(Variant.reference(mine)) == worked_text(Variant.reference(theirs))
    for seed in range(3):
        # The same picks from the same ranges, as the paper would print them.
        drawn = draw_variant(theirs, seed)
        assert worked_text(Variant(mine, drawn.values)) == worked_text(drawn)
        assert _picks(mine, seed) == _picks(theirs, seed)


def _picks(question, seed):
    try:
        return question.givens.drawn(str(seed), {})
    except TriposError as error:
        return str(error)


def edited(cli, *changes):
    cli("new", "mine", "--from", "rc-beam-on-masonry")
    text = Path("mine.py").read_text("utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    Path("mine.py").write_text(text, "utf-8")


def test_wording_ranges_and_boxes_can_be_changed_without_touching_the_bank(cli):
    edited(
        cli,
        ("between(5, 8.5, 0.1)", "[6.05]"),
        ('"gamma_g": 1.4', '"gamma_g": 1.35'),
        ("A reinforced concrete beam", "A lintel"),
        ('Ask("m_max", "Maximum moment", marks=2)', 'Ask("g_k", "Self-weight"), Ask("m_max", "Moment", marks=5)'),
    )
    assert "A lintel" in cli("solve", "mine.py", "--reference").out
    solved = cli("solve", "mine.py", "--reference", "--json").json
    # (1.35 × 23.5 × 0.25 × 0.5 + 1.6 × 18) × 7²/8
    assert solved["steps"]["m_max"]["value"] == pytest.approx(200.689, rel=1e-5)
    assert [(each["name"], each["marks"]) for each in solved["answers"][:2]] == [("g_k", 1), ("m_max", 5)]
    assert cli("solve", "mine.py", "--seed", 1, "--json").json["givens"]["span"]["value"] == 6.05
    assert cli("check", "mine.py", "--variants", 3).code == 0
    assert bank_question("rc-beam-on-masonry").givens.gamma_g.reference == 1.4


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"span":', '"spam":', "Did you mean 'span'"),
        ("between(5, 8.5, 0.1)", "between(9, 8.5, 0.1)", "range of 'span' has no values"),
        ("between(5, 8.5, 0.1)", "[-5]", "must be above zero"),
        ("{{ q_k }}", "{{ q }}", "'q' is undefined"),
    ],
)
def test_a_bad_edit_names_the_file(cli, old, new, message):
    edited(cli, (old, new))
    error = cli("solve", "mine.py", "--reference").error
    assert "mine.py, line" in error and message in error


def test_nothing_is_overwritten_or_half_written(cli):
    Path("mine.py").write_text("precious")
    assert "already exists" in cli("new", "mine", "--from", "flitch-beam").error
    assert "Did you mean 'flitch-beam'" in cli("new", "other", "--from", "flitch-bean").error
    assert "not an exam" in cli("new", "other.toml", "--from", "flitch-beam").error
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"mine.py": "precious"}
