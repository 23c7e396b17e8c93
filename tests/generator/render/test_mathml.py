import re
from xml.etree.ElementTree import fromstring

import pytest

from generator.render.html import inline
from generator.render.maths import mathml, plain


def pieces(latex):
    return ["".join(math.itertext()) for math in fromstring(f"<p>{mathml(latex)}</p>")]


@pytest.mark.parametrize(
    ("latex", "signs"), [("-a", 1), ("x = -4", 1), ("2(-a)", 1), ("a - b", 0), ("(a) - b", 0), ("{}- b", 0)]
)
def test_only_a_sign_hugs_its_number(latex, signs):
    assert mathml(latex).count('<mo form="prefix">−') == signs


def test_a_long_formula_breaks_at_operators_but_not_inside_a_number():
    assert pieces(r"M = 2.5 \times 10^{6} \times 300 + 4.5 \times (1.2 \times 3)") == [
        "M",
        "=2.5×106",
        "×300",
        "+4.5",
        "×(1.2×3)",
    ]
    assert pieces("a + b") == ["a+b"]


def test_a_function_name_stands_apart_from_its_neighbours():
    assert re.findall(r"<(mi|mspace)", mathml(r"L\sin\theta")) == ["mi", "mspace", "mi", "mspace", "mi"]


def test_text_in_maths_stays_text():
    assert pieces(r"a < b \text{<i>&}") == ["a<b<i>&"]


def test_digits_without_braces_make_a_fraction():
    assert plain(r"$\tfrac12 + \frac34$") == "1/2 + 3/4"


def test_punctuation_stays_with_the_maths_before_it():
    assert inline("$a$ and $b$.") == f'{mathml("a")} and <span class="unbroken">{mathml("b")}.</span>'
