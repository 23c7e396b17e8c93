"""The tables that people bring: class lists, answer sheets, hand marks and gradebooks."""
