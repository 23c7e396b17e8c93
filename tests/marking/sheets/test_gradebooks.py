import csv
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from marking.sheets.gradebook import Gradebook, GradebookOptions
from solvers.core import TriposError

# Each has {} where the grade of 004217, 4 marks of 20, belongs; then what is there before, and after.
BOOKS = {
    "canvas": (
        'Student,ID,SIS User ID,T (5)\n    Points Possible,,,"1,000.00"\n"Nguyễn, Student A",9,004217,{}\n',
        "",
        "200.00",
    ),
    "canvas in german": (
        "Student;ID;SIS User ID;T (5)\r\n    Mögliche Punkte;;;1.000,00\r\nNguyen, A;9;004217;{}\r\n",
        "",
        "200,00",
    ),
    "blackboard": (
        '"Username"\t"Student ID"\t"Total [Total Pts: up to 50 Score] |1"\t"T [Total Pts: 50 Score] |2"\r\n'
        '"a"\t"004217"\t""\t{}\r\n"b"\t"004218"\t""\t"Needs Grading"\r\n',
        '""',
        '"10.00"',
    ),
    "brightspace": (
        "OrgDefinedId,T Points Grade <Numeric MaxPoints:10 Weight:30>,End-of-Line Indicator\n#004217,{},#\n",
        "",
        "2.00",
    ),
    "moodle in finnish": (
        "Tunniste,Osoite,Tila,Arvosana,Enintään,Palaute\n"
        'Osallistuja 2,b@example.edu,"two\r\nlines, ""quoted""",,"100,00",=1+1\n'
        'Osallistuja 1,a@example.edu,"two\nlines",{},"100,00",  -kept  ',
        "",
        '"20,00"',
    ),
    "a title and a short row": ("Marks\n\ncandidate,group,Grade,Out of\n004218,x,,50\n004217{}\n", "", ",,10.00"),
}
EXPORT = "ID number,Assignment: Lab (Real),Quiz: Test (Real),Quiz: Test (Letter),Course total (Real)\n004217,-,{},-,-\n"
BLIND = "Identifier,Status,Grade,Maximum Grade\nParticipant 7,,,10.00\nParticipant 8,,{},10.00\n"


@pytest.fixture
def fill(file, key):
    def filled(content, column=None, maximum=None, submitted=None):
        book = Gradebook(GradebookOptions(file(content), column, maximum), key, submitted or {}, [], None)
        return book.filled({"004217": 4}, 20, [])

    return filled


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(("text", "before", "after"), BOOKS.values(), ids=BOOKS)
def test_only_the_grade_changes(fill, text, before, after, encoding):
    text = text.replace("ễ", "é")
    assert fill(text.format(before).encode(encoding)) == text.format(after).encode(encoding)


def test_moodles_export_needs_its_maximum(cli, exam, file):
    command = ["mark", exam, file("candidate,1a\n004217,201.6\n"), "--gradebook", file(EXPORT.format("-"), "book.csv")]
    assert "--gradebook-max" in cli(*command).error
    assert "--gradebook-max 100" in cli(*command, "--gradebook-column", "test").error
    assert "above 0" in cli(*command, "--gradebook-max", "nan").error
    assert not (exam / "marks").exists()
    assert cli(*command, "--gradebook-column", "test", "--gradebook-max", 50).code == 0
    assert (exam / "marks/gradebook.csv").read_text() == EXPORT.format("5.00")


def test_a_workbook_comes_back_as_csv(fill):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in csv.reader(EXPORT.format("-").splitlines()):
        book.active.append(row)
    book.save(buffer)
    assert fill(buffer.getvalue(), "Test", 50).decode().splitlines() == EXPORT.format("10.00").splitlines()


@pytest.mark.parametrize(
    ("text", "maximum", "message"),
    [
        ("candidate,Grade\n004217,\n", None, "states no maximum"),
        ('candidate,Grade,Maximum grade\n004217,,"1,000"\n', None, "'1,000', is unclear"),
        ("candidate,Grade,Maximum grade\n004217,,100.00\n", 50, "out of 100, not 50"),
        ("candidate,Grade,Maximum grade\n004217,,10\n004218,,20\n", None, "different maximums"),
        ("Student,ID,SIS User ID,T (5)\nA,9,004217,\n", None, "states no maximum"),
        ("Identifier,ID number,Grade,Scale\nParticipant 1,004217,,Fail\n", 100, "on a scale"),
        ('Tunniste,Numero,Arvosana,Asteikko\nOsallistuja 1,004217,,"Ei\nKyllä"\n', 100, "on a scale"),
        ("Student ID,T [Total Pts: 50 Letter] |2\n004217,\n", None, "--gradebook-column"),
        ("candidate,Grade,Maximum grade\n9,,100.00\n", None, "is a candidate of this exam"),
        (BLIND.format(""), None, "Reveal student identities"),
    ],
)
def test_a_doubtful_gradebook_is_refused(fill, text, maximum, message):
    with pytest.raises(TriposError, match=message):
        fill(text, None, maximum)


def test_a_row_that_points_to_two_people_is_not_filled(fill):
    text = "Identifier,ID number,Grade,Maximum Grade\nParticipant 7,004217,,10.00\nParticipant 8,004219,,10.00\n"
    assert fill(text, submitted={"7": "004218"}) == text.encode()


def test_feedback_goes_back_by_participant_number_and_by_mail(cli, exam, file, zipped):
    submissions = zipped({"Participant_8_assignsubmission_file/004218.txt": "1a: 201.6", "004219.txt": "1a: 1"})
    run = cli("mark", exam, submissions, "--gradebook", file(BLIND.format(""), "book.csv"))
    assert "no page for 004219" in run.err
    assert (exam / "marks/gradebook.csv").read_text() == BLIND.format("1.00")
    page = exam / "marks/feedback/004218.html"
    with zipfile.ZipFile(exam / "marks/feedback-moodle.zip") as archive:
        packed = {name: archive.read(name) for name in archive.namelist()}
    assert packed == {"Student B OTest Co2_8_assignsubmission_file_feedback.html": page.read_bytes()}
    first, _ = csv.DictReader((exam / "marks/mail-merge.csv").read_text("utf-8-sig").splitlines())
    assert (first["email"], first["total"], first["out of"]) == ("b@example.edu", "2", "20")
    assert Path(first["attachment"]) == page.resolve()

    cli("mark", exam, file("candidate,1a\n004218,1\n"))
    assert not (exam / "marks/feedback-moodle.zip").exists()


def test_a_user_name_serves_where_the_name_agrees(fill):
    text = "Last Name,First Name,Username,T [Total Pts: 25 Score] |2\nNguyen,Student A,a,{}\nElse,Someone,a,\n"
    assert fill(text.format("")).decode() == text.format("5.00")


def test_a_comment_in_a_gradebook_may_name_another(fill):
    text = "candidate,Grade,Out of,Comment\n004217,{},10,compare 004218\n"
    assert fill(text.format("")).decode() == text.format("2.00")


def test_points_shown_as_a_percentage_need_a_scale(fill):
    text = "Student ID,T [Total Pts: 25 Percentage] |2\n004217,{}\n"
    with pytest.raises(TriposError, match="out of 25 but shown as a percentage"):
        fill(text.format(""))
    assert fill(text.format(""), None, 100).decode() == text.format("20.00")
