"""Which readings stand alone, on the reference data of the pad: the net pressure is 1200 / 2.5² = 192 kN/m²."""

import pytest

from generator.exam import Exam
from generator.exam_file import ExamFile, QuestionChoice
from generator.variant import Variant
from marking.desk.scripts import Answer, Script, _answer
from marking.desk.standing import _could_be_the_key, waiting
from marking.scans.readings import Reading
from question_bank import bank_question

PRESSURE, MOMENT = "Q1(b)(i)", "Q1(b)(ii)"


@pytest.fixture(scope="module")
def waits():
    key = Exam.new(ExamFile(question=[QuestionChoice(id="pad-footing-axial")]), 1, bank_question).key
    variant = Variant.reference(bank_question("pad-footing-axial"))
    return lambda answers: waiting(key, [variant], Script(answers))


def machine(text, doubt=""):
    return Answer(text, "machine", doubt)


def test_a_declared_mistake_and_its_follow_through_stand(waits):
    # The real script in which the load is divided by B instead of B².
    assert waits({PRESSURE: machine("505.824"), MOMENT: machine("328.68")}) == {}


def test_a_wrong_or_unreadable_reading_waits_unless_a_person_gave_it(waits):
    assert waits({PRESSURE: machine("777"), MOMENT: machine("1.2.3")}) == {
        PRESSURE: "unsupported",
        MOMENT: "unsupported",
    }
    assert waits({PRESSURE: Answer("777", "person"), MOMENT: Answer("1.2.3")}) == {}


def test_a_doubtful_reading_waits_even_if_it_is_right_and_no_ink_does_not(waits):
    assert waits({PRESSURE: machine("192")}) == {}
    assert waits({PRESSURE: machine("192", "unclear"), MOMENT: machine("")}) == {PRESSURE: "unclear"}


@pytest.mark.parametrize("text", ["1920", "19.2", "-192", "792", "92", "1092"])
def test_a_reading_one_slip_of_the_eye_from_the_key_never_stands(waits, text):
    assert waits({PRESSURE: machine(text)}) == {PRESSURE: "near"}


def test_two_digits_apart_is_not_near():
    assert not _could_be_the_key(505.8, 192.0)
    assert _could_be_the_key(2.0, 3.0)


@pytest.mark.parametrize(
    ("filed", "readings", "ruling", "expected"),
    [
        ("", [Reading("12", "unclear"), Reading("17")], None, machine("17")),
        ("", [Reading("12"), Reading("17")], None, machine("12", "copies")),
        ("", [Reading(), Reading("17")], None, machine("17", "copies")),
        ("", [Reading(), Reading("17", "unclear")], None, machine("17", "unclear")),
        ("", [Reading("17"), Reading("17", "crossed_out")], None, machine("17", "crossed_out")),
        ("12", [Reading()], None, Answer("12", filed="12")),
        ("12", [Reading("17")], None, Answer("12", doubt="disagrees", filed="12")),
        ("", [Reading("17")], {"text": "12", "was": ""}, Answer("12", "person")),
        ("ten", [], {"text": "10", "was": "ten"}, Answer("10", "person", filed="ten")),
        ("11", [], {"text": "10", "was": "ten"}, Answer("11", filed="11")),
        ("", [], {"text": "10", "was": "ten"}, None),
        ("11", [], {"text": "10", "was": ""}, Answer("11", doubt="disagrees", filed="11")),
    ],
)
def test_files_copies_and_decisions_come_together_as_the_manual_says(filed, readings, ruling, expected):
    assert _answer(filed, readings, ruling) == expected
