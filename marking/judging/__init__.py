"""From entries to verdicts. docs/marking-rules.md states the rules."""

from marking.judging.marks import RIGHT, SHARES, Mark, Verdict
from marking.judging.script import Judgement, all_correct, judge, mark_answers

__all__ = ["RIGHT", "SHARES", "Judgement", "Mark", "Verdict", "all_correct", "judge", "mark_answers"]
