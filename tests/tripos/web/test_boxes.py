from dataclasses import asdict

import pytest
from flask import render_template_string, request

from generator.variant import Variant
from question_bank import bank_question
from tripos.web.app import create_app
from tripos.web.boxes import Reading, answer_boxes, read_as

PAGE = """{% extends "base.html" %}{% from "boxes.html" import answer_box %}
{% block head %}<script type="module" src="/static/boxes.js"></script>{% endblock %}
{% block main %}<div data-read-url="/read">{% for box in boxes %}{{ answer_box(box) }}{% endfor %}</div>{% endblock %}
"""


@pytest.fixture(scope="module")
def pad():
    return Variant.reference(bank_question("pad-footing-axial"))


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("", Reading()),
        ("B = 2.5", Reading("read as 2.5 m")),
        ("2500 mm", Reading("read as 2500 mm = 2.5 m")),
        ("2,500", Reading("read as 2500 m or 2.5 m, whichever fits")),
        ("2.5 kN", Reading("read as 2.5 kN, but this box takes m", problem=True)),
    ],
)
def test_an_entry_is_read_back(pad, text, reading):
    assert read_as(pad, "side", text) == reading


def test_two_values_are_a_problem(pad):
    assert read_as(pad, "side", "2 or 3").problem


def test_the_reading_appears_as_the_student_types(pad, serve, page, expect, serious_violations):
    app = create_app("Test site")
    boxes = [box for part in answer_boxes(pad, {}).values() for box in part]
    app.add_url_rule("/", "page", lambda: render_template_string(PAGE, boxes=boxes))
    app.post("/read")(lambda: asdict(read_as(pad, request.form["field"], request.form["text"])))
    page.goto(serve(app))
    page.get_by_label("Side of the pad").fill("2500mm")
    expect(page.locator("#side-reading")).to_have_text("read as 2500 mm = 2.5 m")
    assert serious_violations(page) == []
