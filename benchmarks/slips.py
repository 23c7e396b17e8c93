"""How fairly scripts with one slip are marked, and how truly the slip is named.

python benchmarks/slips.py [SCRIPTS.json]... [--show]

A script has `question`, `givens`, `answers`, `kind`, `slip` (a sentence), `examiner_score` and `first_spoiled`, and may
have `misread`, the givens that were misread. The files beside this one were written by language models from the
printed papers, and their totals are model-labelled.
"""

import argparse
import json
import re
from pathlib import Path
from typing import Any

from generator.variant import Variant, variant_for
from marking.judging import mark_answers
from question_bank import bank_question
from solvers.core.record import Replay

NO_SLIP = ("legitimate_variation", "over_design")
MISREADINGS = ("misread_given", "wrong_table_entry")


def is_true(cause: str, script: dict[str, Any], variant: Variant) -> bool:
    """A given must be one that was misread. A step must lead to the first spoilt box, with no given at fault."""
    if cause in variant.steps and cause not in script["givens"]:
        spoilt = script["first_spoiled"] or [cause]
        value = variant.steps[cause].value
        moved = variant.replay(Replay({cause: value * 1.3})).steps if isinstance(value, float) else {}
        leads = cause in spoilt or any(
            name not in moved or moved[name].value != variant.steps[name].value for name in spoilt
        )
        return leads and script["kind"] != "misread_given"
    value = script["givens"][cause]
    if isinstance(value, str):
        return script["kind"] in (*MISREADINGS, "unit_slip", "two_slips")
    if "misread" in script:
        return cause in script["misread"]
    quoted = {float(number) for number in re.findall(r"\d+(?:\.\d+)?", script["slip"])}
    return script["kind"] in MISREADINGS and bool(quoted & set(value if isinstance(value, list) else [value]))


def report(path: Path, show: bool) -> None:
    slips = fair = legitimate = legitimate_lost = misread = misread_named = named = false = 0
    extra_loss = 0.0
    for script in json.loads(path.read_bytes()):
        variant = variant_for(bank_question(script["question"]), None, script["givens"])
        marks = mark_answers(variant, script["answers"])
        gap = script["examiner_score"] - sum(mark.score for mark in marks.values())
        causes = {mark.cause: is_true(mark.cause, script, variant) for mark in marks.values() if mark.cause}
        if script["kind"] not in (*NO_SLIP, "two_slips"):
            slips, fair, extra_loss = slips + 1, fair + (abs(gap) < 1e-9), extra_loss + max(0, gap)
        elif script["kind"] == "legitimate_variation":
            legitimate, legitimate_lost = legitimate + 1, legitimate_lost + (gap > 1e-9)
        if script["kind"] == "misread_given":
            misread, misread_named = misread + 1, misread_named + any(causes.values())
        named, false = named + len(causes), false + list(causes.values()).count(False)
        if show and (abs(gap) > 1e-9 or not all(causes.values())):
            print(f"  {script['question']}: {script['slip']} Short by {gap:g}; causes {causes}")
    print(f"{path.name}: {fair} of {slips} one-slip scripts get the examiner's total ({fair / slips:.0%})")
    print(f"  mean extra loss {extra_loss / slips:.3f} marks")
    print(f"  {legitimate_lost} of {legitimate} legitimate variations lose anything")
    print(f"  {misread_named} of {misread} misread givens are named; {false} of {named} named causes are false")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, default=sorted(Path(__file__).parent.glob("slip-scripts*.json")))
    parser.add_argument("--show", action="store_true", help="list the scripts that are marked or diagnosed wrongly")
    options = parser.parse_args()
    for path in options.files:
        report(path, options.show)


if __name__ == "__main__":
    main()
