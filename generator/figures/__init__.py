"""Figures, drawn once and written out as TikZ, PDF operators or SVG."""

from generator.figures.drawing import Drawing, Figure

__all__ = ["Drawing", "Figure"]
