"""The export, against the cloze grammar of Moodle's multianswer question type."""

import base64
import re
from xml.etree import ElementTree

import pytest

from generator.render.moodle import gapped_boxes, moodle_xml
from generator.variant import draw_variant
from question_bank import bank_question, question_ids
from solvers.core import Alternative
from solvers.core.record import Replay

GAP = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE):(.*?)(?<!\\)\}")
OPTION = re.compile(r"(=|%\d+%)((?:[^#~}\\]|\\[#}])+)(?:#((?:[^#~}\\]|\\[#}])*))?")
NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?"


def grade(kind, options, answer):
    """As Moodle does: the first option that matches."""
    for option in options.split("~"):
        share, text, _ = OPTION.fullmatch(option).groups()
        if kind == "NUMERICAL":
            value, tolerance = map(float, re.fullmatch(f"({NUMBER}):({NUMBER})", text).groups())
        if abs(answer - value) <= tolerance + 1e-12 if kind == "NUMERICAL" else answer == text:
            return 100 if share == "=" else int(share.strip("%"))
    return 0


@pytest.mark.parametrize("name", question_ids())
def test_each_gap_accepts_the_key_and_no_declared_mistake(name):
    variants = [draw_variant(bank_question(name), seed) for seed in (1, 2, 3)]
    category, *questions = ElementTree.fromstring(moodle_xml("A/B <&> ]]>", [variants]))
    assert category.findtext("category/text").startswith("$course$/A//B <&> ]]>/Q1 ")
    for variant, question in zip(variants, questions, strict=True):
        assert question.get("type") == "cloze"
        text = question.findtext("questiontext/text")
        gaps = GAP.findall(text)
        assert "&#" not in "".join(options for _, _, options in gaps)
        assert len(gaps) == len(re.findall(r"\{\d*:", text))
        mistakes = {
            m.name: m for step in variant.steps.values() for m in step.mistakes if not isinstance(m, Alternative)
        }
        erring = [variant.replay(Replay(mistake=mistake)).steps for mistake in mistakes]
        for box, (weight, kind, options) in zip(gapped_boxes(variant), gaps, strict=True):
            step = variant.steps[box.ask.name]
            assert int(weight) > 0
            assert grade(kind, options, -1e30 if kind == "NUMERICAL" else "") == 0
            assert grade(kind, options, step.value) == 100
            for wrong in (steps[step.name].value for steps in erring if step.name in steps):
                if not accepted(variant, box, wrong):
                    assert grade(kind, options, wrong) < 100, (step.name, wrong)
        for field in (question.find("questiontext"), question.find("generalfeedback")):
            files = {file.get("name"): base64.b64decode(file.text) for file in field.findall("file")}
            assert set(re.findall(r'src="@@PLUGINFILE@@/([^"]+)"', field.findtext("text"))) == set(files)
            assert all(ElementTree.fromstring(content).tag.endswith("svg") for content in files.values())
        assert question.findall("questiontext/file")
        assert r"\(" in question.findtext("generalfeedback/text")


def accepted(variant, box, value):
    """A mistake may leave an answer unchanged, or land on the key or on an accepted alternative."""
    name = box.ask.name
    others = {m.name for step in variant.steps.values() for m in step.mistakes if isinstance(m, Alternative)}
    workings = [variant.steps, *(variant.replay(Replay(mistake=other)).steps for other in others)]
    rights = [steps[name].value for steps in workings if name in steps]
    if isinstance(value, str):
        return value in rights
    size = abs if box.ask.magnitude else float
    share = variant.tolerances[name] / abs(rights[0]) if rights[0] else 0
    return any(abs(size(value) - size(right)) <= max(share * abs(right), variant.tolerances[name]) for right in rights)
