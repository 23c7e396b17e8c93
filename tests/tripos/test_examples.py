from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.parametrize("exam", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_each_example_is_set_and_pays_a_copier_little(cli, exam):
    result = cli("generate", exam, "--count", 21, "--seed", 1, "--no-pdf", "--json").json
    assert len(result["candidates"]) == 21
    assert result["copying_share"] <= 0.30
