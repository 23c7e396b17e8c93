from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_the_pipe_flow_question(cli):
    pipe = EXAMPLES / "pipe_flow.py"
    steps = {name: step["value"] for name, step in cli("solve", pipe, "--reference", "--json").json["steps"].items()}
    # By hand: V = 0.02/0.007854 m/s and Re = 880 V × 0.1/0.005; iterating Colebrook gives f.
    assert [steps[name] for name in ("v", "re", "f")] == pytest.approx([2.546, 44818, 0.02565], rel=0.003)
    marks = cli("answer", pipe, "--reference", "regime=laminar flow", "f=0.001428", "loss=1.18", "--json").json[
        "answers"
    ]
    assert [marks[name]["verdict"] for name in ("regime", "f", "loss")] == ["wrong", *["follow_through"] * 2]


@pytest.mark.parametrize("exam", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_each_example_is_set_and_pays_a_copier_little(cli, exam):
    result = cli("generate", exam, "--count", 21, "--seed", 1, "--no-pdf", "--json").json
    assert len(result["candidates"]) == 21
    assert result["copying_share"] <= 0.30
