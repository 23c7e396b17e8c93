"""Loads, beams and frames."""
