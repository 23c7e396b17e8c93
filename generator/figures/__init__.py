"""Figures, drawn once and written out as TikZ, PDF operators or SVG."""

from generator.figures.drawing import Drawing, Figure
from generator.figures.picture import Picture
from generator.figures.plots import plot

__all__ = ["Drawing", "Figure", "Picture", "plot"]
