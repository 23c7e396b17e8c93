import base64
import io
import math
import re

import pytest
from PIL import Image

from generator.figures import Figure, Picture, plot
from generator.figures.shapes import Label, Path
from generator.render.html import html
from solvers.core import TriposError, quantity, sin


def shown(picture):
    return base64.b64decode(re.search(r'src="data:image/\w+;base64,([^"]+)"', html([picture]))[1])


def test_a_photograph_is_turned_upright_and_loses_its_exif(tmp_path):
    exif = Image.Exif()
    exif[0x0112], exif[0x013B] = 6, "Jo Author"
    Image.new("RGB", (40, 20)).save(tmp_path / "a.jpg", exif=exif, comment="Jo Author")
    data = shown(Picture(tmp_path / "a.jpg", "A rig"))
    assert Image.open(io.BytesIO(data)).size == (20, 40)
    assert b"Author" not in data


def test_sixteen_bit_grey_keeps_its_shade(tmp_path):
    Image.new("I;16", (4, 4), 257 * 100).save(tmp_path / "a.png")
    assert Image.open(io.BytesIO(shown(Picture(tmp_path / "a.png", "Grey")))).getpixel((0, 0)) == 100


def test_a_large_picture_is_stored_small(tmp_path):
    Image.effect_noise((2400, 1600), 80).save(tmp_path / "a.png")
    assert len(shown(Picture(tmp_path / "a.png", "Noise"))) <= 300_000


def test_both_descriptions_are_said_as_text(tmp_path):
    Image.new("L", (4, 4)).save(tmp_path / "a.png")
    page = html([Figure("The whole", Picture(tmp_path / "a.png", 'A "<b>"'))])
    assert 'aria-label="The whole"' in page
    assert 'alt="A &quot;&lt;b&gt;&quot;"' in page


@pytest.mark.parametrize("suffix", ["png", "jpg", "pdf"])
def test_a_missing_or_cut_file_is_refused_without_its_path(tmp_path, suffix):
    path = tmp_path / f"rig.{suffix}"
    Image.effect_noise((99, 99), 80).save(path)
    path.write_bytes(path.read_bytes()[:700])
    for name, cure in ((path, "Save it again"), (path.with_stem("rigg"), f"Did you mean 'rig.{suffix}'")):
        with pytest.raises(TriposError, match=cure) as error:
            Picture(name, "A rig")
        assert tmp_path.name not in str(error.value)


def labels(drawing):
    return [shape.text for shape in drawing.shapes if isinstance(shape, Label)]


def curves(drawing):
    return [shape.points for shape in drawing.shapes if isinstance(shape, Path) and shape.pen == "line"]


def test_a_plot_has_round_ticks_and_its_curve_to_scale():
    drawing = plot(lambda x: (x - 1000) ** 2, 1000, 1005, "t", "s", size=(100, 50))
    ticks = [1000, 1001, 1002, 1003, 1004, 1005, 0, 5, 10, 15, 20, 25]
    assert labels(drawing) == [*(f"${tick}$" for tick in ticks), "t", "s"]
    (curve,) = curves(drawing)
    assert [*curve[0], *curve[len(curve) // 2], *curve[-1]] == pytest.approx([0, 0, 50, 12.5, 100, 50])


def test_a_plot_leaves_gaps_and_takes_constants_and_the_guides_functions():
    assert len(curves(plot(lambda x: math.sqrt(x * x - 1), -2, 2))) == 2
    assert "$3$" in labels(plot(lambda x: 3, 0, 1))
    assert "$-1.0$" in labels(plot(sin, 0, 7))


def test_a_plot_of_terms_says_what_to_do():
    with pytest.raises(TriposError, match=r"term\.to"):
        plot(lambda x: x * quantity(2, "m"), 0, 1)
    with pytest.raises(TriposError, match="greater end"):
        plot(abs, 1, 1)
