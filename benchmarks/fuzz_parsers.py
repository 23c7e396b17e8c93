"""A long, seeded fuzz of the number, unit, formula and designation readers.

python benchmarks/fuzz_parsers.py [TEXTS]

It stops at the first exception other than Unreadable, and at any attempt to run code or open a process.
"""

import sys
import time
from contextlib import suppress
from random import Random

from generator.variant import Variant
from marking.reading.entries import read_entries
from marking.reading.text import Unreadable
from question_bank import bank_question

PIECES = [
    *"0123456789" * 3,
    *".,'+-*/^()[]{}=≈eExX×·²³⁻%°½ WLEI\\_$:;\t\n\0٣−",
    *("kN", "mm", "Pa", "psi", "10^", "sqrt", "\\frac", "exp", " or ", " per ", " bars", "sq ", "UB", "**", "sf"),
    *("<", "->", "@", "Ø", "H", "not ", " at ", " as ", " up", " so ", "yes", "too thin", " and ", "round up to "),
    *("__import__('os')", "lambda:", "eval(", "9^9^9", "1e308", "nan", "((((", "))))"),
]
BOXES = [
    *(("steel-floor-two-way", name) for name in ("defl_coeff", "n_ed", "uc")),
    *(("pad-footing-axial", name) for name in ("spacing", "verdict", "as_req")),
    *(("beam-ltb", name) for name in ("r_right", "safe")),
    ("rc-beam-on-masonry", "n_bars"),
    ("three-pinned-frame", "e_y"),
]
SEEDS = [
    "3H25 (1473 mm2)",
    "H20@300 c/c",
    "2.69 -> 3",
    "v = 0.172 < vc = 0.319 OK",
    "31.9 kN (up)",
    "no, as M > Mb",
    "201.6 kN·m",
    "2.016×10^8 N mm",
    "1,321 mm²",
    "WL^3/(60EI)",
    "UB 457 x 152 x 52",
    "M = 1 1/2 kN/m^2 (3 s.f.)",
]


def text(chance: Random) -> str:
    kind = chance.randrange(4)
    if kind == 0:
        return "".join(chance.choices(PIECES, k=chance.randint(1, 30)))
    if kind == 1:
        return "".join(
            chr(chance.randrange(chance.choice((128, 0x3000, 0x110000)))) for _ in range(chance.randint(1, 20))
        )
    if kind == 2:
        # Long repeats are what make a regular expression backtrack.
        repeated = "".join(chance.choices(PIECES, k=chance.randint(1, 3))) * 200
        return chance.choice(("", "1", "1 ", "W")) + repeated[: chance.randint(20, 195)] + chance.choice(PIECES)
    letters = list(chance.choice(SEEDS))
    for _ in range(chance.randint(1, 4)):
        place = chance.randrange(len(letters) + 1)
        letters[place : place + chance.randint(0, 2)] = chance.choice(PIECES)
    return "".join(letters)


def forbid_code(event: str, arguments: tuple[object, ...]) -> None:
    if event in ("exec", "compile", "os.system", "subprocess.Popen"):
        sys.exit(f"A reader raised the audit event {event}: {arguments}")


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000
    boxes = [(Variant.reference(bank_question(question)), name) for question, name in BOXES]
    # Pint and the MathML converter run code of their own as they load.
    for box in boxes:
        for typed in ("1 lbf", "1 kip", "1 furlong", "1/60", "1 up"):
            with suppress(Unreadable):
                read_entries(typed, *box)
    sys.addaudithook(forbid_code)
    chance, slowest = Random(1), (0.0, "")
    for _ in range(count):
        typed, start = text(chance), time.process_time()
        for box in chance.sample(boxes, 3):
            try:
                with suppress(Unreadable):
                    read_entries(typed, *box)
            except Exception:
                print(f"Failed on {typed!a}")
                raise
        slowest = max(slowest, (time.process_time() - start, typed))
    print(f"{count} texts, no failure. The slowest took {1000 * slowest[0]:.0f} ms: {slowest[1][:40]!a}")


if __name__ == "__main__":
    main()
