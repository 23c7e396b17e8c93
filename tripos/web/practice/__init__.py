"""The site on which students test themselves. docs/students.md is its manual."""
