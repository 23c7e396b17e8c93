"""Reading what a page of answer boxes sends."""

from dataclasses import asdict

from flask import Response, jsonify, request

from generator.question import Question
from generator.variant import Variant
from tripos.web.boxes import read_as
from tripos.web.errors import Refusal


def field_prefix(number: int = 1) -> str:
    return f"q{number}-"


def posted_answers(question: Question, number: int = 1) -> dict[str, str]:
    """By step name. A box that was not sent is left as it was."""
    prefix = field_prefix(number)
    return {name: request.form[prefix + name] for name in question.boxes if prefix + name in request.form}


def reading_reply(variants: dict[int, Variant]) -> Response:
    """The 'read as' line for one box of these numbered questions."""
    for number, variant in variants.items():
        for name in variant.question.boxes:
            if request.form.get("field") == field_prefix(number) + name:
                return jsonify(asdict(read_as(variant, name, request.form.get("text", ""))))
    raise Refusal(400, "This page has no such box. Reload it.")


def from_script() -> bool:
    return request.accept_mimetypes.best == "application/json"
