import pytest

from generator.engine import compile_batch
from generator.render import latex
from generator.render.html import inline
from generator.render.markup import source_like
from generator.render.maths import plain
from generator.render.tex_text import latex as to_latex

ALIGNED = r"\[ \begin{aligned} a &= 1 \\ b &= 2 \end{aligned} \]"


@pytest.mark.parametrize("text", [r"So \[ x = \frac{a}{b} \] here", r"So $$x = \frac{a}{b}$$ here"])
def test_display_maths_is_maths_in_every_medium(text):
    assert plain(text) == "So x = a/b here"
    assert '<span class="displayed"><math displaystyle="true">' in inline(text)
    assert to_latex(text) == r"So \displayed{x = \frac{a}{b}} here"


def test_maths_side_by_side_is_not_a_display():
    assert to_latex("$a$$b$ and $c$$d$") == "$a$$b$ and $c$$d$"


def test_aligned_equations_are_rows():
    assert plain(ALIGNED) == "a = 1; b = 2"


def test_a_display_typesets_in_a_part_a_table_and_a_label(engine, tmp_path):
    shown = to_latex(ALIGNED)
    body = rf"\qpart{{a}}{{{shown}}}{{1}}\datatable{{}}{{}}{{l}}{{{shown}\\}}\figlabel{{c}}{{0}}{{{shown}}}"
    assert compile_batch(engine, latex.opening(), {tmp_path / "a.pdf": body}).failures == {}


@pytest.mark.parametrize(
    ("text", "cure"),
    [
        (r"A \textbf{big} load", "**bold**"),
        (r"Take \frac{1}{2}", "between $ and $"),
        (r"5\% more", "Leave out the backslash"),
        (r"So \[ x = 1", "partner"),
        ("f_{cu} is high", "between $ and $"),
        ("Loads [<Term 3 kN>]", "Python object"),
        ("Loads [<generator.render.wording._Watched object at 0x7f>]", "Python object"),
        ("A span of {{ span }}", "f-string"),
        (r"$\SI{3}{m}$", r"cannot show \SI"),
        (r"$\left( x$", "unmatched"),
        ("It costs $5", r"\$"),
    ],
)
def test_source_is_found_with_its_cure(text, cure):
    assert cure in source_like(text)


@pytest.mark.parametrize(
    "text",
    [
        r"**Bold** \$5, 5% and a < b [2]",
        r"$\sigma_{\max} \le \frac{M}{Z}\,\mathrm{N/mm^2}$, \(5\,\%\)",
        ALIGNED,
        "M_max",
    ],
)
def test_good_text_passes(text):
    assert source_like(text) == ""
