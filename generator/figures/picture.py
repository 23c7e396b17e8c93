"""A picture from a file beside the question."""

import inspect
from pathlib import Path

from generator.figures.drawing import Figure
from generator.figures.images import read_image
from solvers.core import TriposError

_WIDEST, _TALLEST = 150, 180


class Picture(Figure):
    """A PNG, a JPEG or a PDF's first page, `width` millimetres wide. It is a figure itself, or one panel of another.

    `file` is relative to the file that names it. `description` is read out in place of the picture.
    """

    def __init__(self, file: str | Path, description: str = "", width: float = 80, caption: str = "") -> None:
        if not (isinstance(description, str) and description.strip()):
            raise TriposError(
                'A picture needs a description for those who cannot see it: Picture("rig.jpg", "A beam on rollers").'
            )
        if not (isinstance(width, int | float) and 5 <= width <= _WIDEST):
            raise TriposError(f"A picture's width is a plain number of millimetres, from 5 to {_WIDEST}.")
        frame = inspect.currentframe()
        folder = Path(frame.f_back.f_code.co_filename).parent if frame and frame.f_back else Path()
        self.image = read_image(folder, str(file), "the question file")
        self.width = min(width, _TALLEST * self.image.width / self.image.height)
        self.caption = caption
        super().__init__(description, self)
