"""From the text in a box to entries: numbers, units, choices and formulas."""
