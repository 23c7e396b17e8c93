import csv
import datetime
import io
import zipfile

import openpyxl
import pytest

from marking.sheets.answers import ReadOptions, read_answers
from marking.sheets.roster import read_roster
from solvers.core import TriposError

ROSTERS = {
    "plain": "candidate,name\n007,Student Ä\n008,Student B\n",
    "title and semicolons": "\ufeffClass list, 2nd year;;\n;;\nStudent No.;Surname;Forename\n"
    "007;Ä;Student\n008;B;Student\n;;",
    "moodle": '"First name",Surname,"ID number","Email address"\nStudent,Ä,007,a@x.edu\nStudent,B,008,b@x.edu\n',
    "moodle worksheet": 'Identifier,"Full name","ID number"\n'
    "Participant 1,Student Ä,007\nParticipant 2,Student B,008\n",
    "canvas": 'Student,ID,SIS User ID,SIS Login ID,T (1)\n,,,,Manual\n  Points Possible,,,,6\n"Ä, Student",1,007,a,\n'
    '"B, Student",2,008,b,\n"Student, Test",9,,5f1c,\n',
    "microsoft forms": "ID,Start time,Name,What is your student number?\n1,,Student Ä,007\n2,,Student B,008\n",
    "no header": "007,Student Ä\n008,Student B\n",
    "kept as text, with a total": 'sep=|\nID|Name\n="007"|Student Ä\n\'008| Student B \nTotal|2\n',
    "listed twice": "candidate,name\n007,Student Ä\n008,Student B\n007,Student Ä\n",
}


@pytest.mark.parametrize("text", ROSTERS.values(), ids=ROSTERS)
def test_class_lists(file, text):
    assert [(c.id, c.name) for c in read_roster(file(text), [])] == [("007", "Student Ä"), ("008", "Student B")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("name,group\nStudent A,1\n", "--id-column"),
        ("student number,exam number\n1,7\n", "'student number' or 'exam number'"),
        ("candidate,name\nab1,Student A\nAB1,Student B\n", "row 3: the ID AB1 is also"),
        ("candidate,name\n1.23457E+11,Student A\n", "row 2: a spreadsheet has rounded"),
        ("candidate,name\n1,A, Student\n2,Student B\n", "row 2 has more cells"),
        ("candidate\n", "lists no candidates"),
    ],
)
def test_a_doubtful_class_list_is_refused(file, text, message):
    with pytest.raises(TriposError, match=message):
        read_roster(file(text), [])


def test_a_code_page_is_reported_and_can_be_named(file):
    path, notes = file("candidate,name\n1,Student Łęcka\n".encode("cp1250")), []
    read_roster(path, notes)
    assert "--encoding" in notes[0]
    assert read_roster(path, [], encoding="cp1250")[0].name == "Student Łęcka"


def test_a_stray_byte_spoils_only_its_own_cell(file):
    notes = []
    first, _ = read_roster(file("candidate,name\n1,Stüdént Ä\n2,Student B".encode() + b"\xe9\n"), notes)
    assert (first.name, "line 3" in notes[0]) == ("Stüdént Ä", True)


TABLE = [["candidate", "Q1(a)", "Q1(c)(ii)"], ["004217", "201.6", "1321 mm²"], ["004218", "176,4", ""]]
ANSWERS = {"004217": {"Q1(a)": "201.6", "Q1(c)(ii)": "1321 mm²"}, "004218": {"Q1(a)": "176,4", "Q1(c)(ii)": ""}}


def read(key, *paths, **options):
    notes = []
    return read_answers(paths, key, ReadOptions(**options), notes), " ".join(notes)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_however_a_sheet_is_saved(file, key, encoding, separator, line_end):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=line_end).writerows([["Test 1a, June"], [], *TABLE, [""] * 3])
    assert read(key, file(text.getvalue().encode(encoding)))[0] == ANSWERS


def workbook(*rows):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Instructions"])
    sheet = book.create_sheet("Answers")
    for row in rows:
        sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def test_a_workbook(file, key):
    content = workbook(["Title"], [], TABLE[0], [4217, 201.6, "1321 mm²"], [4218.0, "176,4"])
    answers, notes = read(key, file(content, "a.xlsx"))
    assert answers == ANSWERS
    assert "leading zeros" in notes
    assert "not 'Sheet'" in notes


def test_a_date_or_an_uncalculated_formula_is_not_taken_for_a_blank(file, key):
    answers, _ = read(key, file(workbook(TABLE[0], ["004217", datetime.date(1960, 1, 1), "=A1*2"]), "a.xlsx"))
    assert answers["004217"] == {"Q1(a)": "1960-01-01 00:00:00", "Q1(c)(ii)": "=A1*2"}


@pytest.mark.parametrize(
    ("header", "label"),
    [
        *[(header, "Q1(a)") for header in ("1a", "q1 A", "Q1(a) Maximum moment [kNm]", "Question 1 part a", "m_max")],
        *[
            (header, "Q1(b)(ii)")
            for header in ("1bii", "1.b.2", "Q1b (ii) shear", "Q1(b) Maximum shear force", "(b)(ii)")
        ],
    ],
)
def test_headers_match_loosely(file, key, header, label):
    assert read(key, file(f"Student number,{header}\n004217,5\n"))[0] == {"004217": {label: "5"}}


@pytest.mark.parametrize(
    ("header", "message"), [("1b", r"could be Q1\(b\)\(i\) or"), ("1a,Q1(a)", "two columns"), ("moment", "--map")]
)
def test_a_doubtful_header_is_refused(file, key, header, message):
    with pytest.raises(TriposError, match=message):
        read(key, file(f"candidate,{header}\n004217,5\n"))


def test_options_settle_the_doubt(file, key):
    path = file("who,1b,notes\n004217,5,x\n")
    answers, notes = read(key, path, id_column="Who", mapped={"1b": "1b ii", "notes": ""})
    assert answers == {"004217": {"Q1(b)(ii)": "5"}}
    assert "'notes'" not in notes


def test_a_unit_in_the_header_applies_to_bare_numbers(file, key):
    assert read(key, file("candidate,1a [Nm]\n004217,201600\n"))[0] == {"004217": {"Q1(a)": "201600 Nm"}}


def test_the_long_layout(file, key):
    text = "Candidate;Label;Answer\n004217;1a;201.6\n004217;1c ii;1321 mm²\n004218;Q1(a);176,4\n004218;9z;1\n"
    answers, notes = read(key, file(text))
    assert answers == {"004217": ANSWERS["004217"], "004218": {"Q1(a)": "176,4"}}
    assert "row 5 was left out: '9z'" in notes


@pytest.mark.parametrize(
    "text",
    [
        "1a: 20,5\n1c ii = 1321\n",
        '1a,"20,5"\n1cii,1321\n',
        "1a 20,5\nQ1(c)(ii) 1321\n",
        "label;answer\n1a;20,5\n1c2;1321\n",
        "1a\t1c(ii)\n20,5\t1321\n",
    ],
)
@pytest.mark.parametrize("name", ["004217.txt", "Student A_004217_file/answers.csv"])
def test_a_file_for_each_student(file, key, tmp_path, text, name):
    file(text, f"in/{name}"), file("1a: 3", "in/nobody.txt"), file(b"\x89PNG", "in/004218.png")
    answers, notes = read(key, tmp_path / "in")
    assert answers == {"004217": {"Q1(a)": "20,5", "Q1(c)(ii)": "1321"}}
    assert "nobody.txt" in notes
    assert "004218.png" in notes


def test_a_moodle_quiz(file, key):
    text = 'Surname,Email address,State,Response 1\nA,A@example.edu,Finished,"part 1: 201.6; part 2: ; part 3: 115"\n'
    answers = read(key, file(text))[0]["004217"]
    assert {label: text for label, text in answers.items() if text} == {"Q1(a)": "201.6", "Q1(b)(ii)": "115"}


def test_a_finished_attempt_beats_a_later_unfinished_one(file, key):
    answers, notes = read(key, file("ID number,State,1a\n004217,Finished,1\n004217,In progress,2\n"))
    assert (answers, "row 3 is an unfinished attempt" in notes) == ({"004217": {"Q1(a)": "1"}}, True)


def test_nothing_is_dropped_in_silence_and_one_bad_row_stops_no_other(file, key):
    text = 'candidate,email,1a,colour\n9,,1,\n004217,,"201,\n004218,,201,6,\n004218,a@example.edu,1,\n04219,,5,red\n'
    answers, notes = read(key, file(text))
    assert answers == {"004217": {"Q1(a)": '"201'}, "004219": {"Q1(a)": "5"}}
    for expected in ("row 2 was left out: '9'", "row 4 has more cells", "row 5 was left out", "'colour'", "Q1(b)(i)"):
        assert expected in notes


@pytest.mark.parametrize(
    ("first", "second", "winner", "basis"),
    [
        ("3/3/2026 10:41:05", "3/3/2026 9:59:00", "1", "timestamp"),
        ("3/3/26 1:00 PM", "3/3/26 11:00 AM", "1", "timestamp"),
        ("2026-03-04 08:00", "2026-03-03 09:00", "1", "timestamp"),
        ("13/3/2026 10:00", "2/4/2026 10:00", "2", "timestamp"),
        ("2/3/2026 10:00", "3/2/2026 10:00", "2", "as listed"),
    ],
)
def test_the_latest_submission_wins(file, key, first, second, winner, basis):
    answers, notes = read(key, file(f"Timestamp,candidate,1a\n{first},004217,1\n{second},004217,2\n,004217,\n"))
    assert answers == {"004217": {"Q1(a)": winner}}
    assert basis in notes


def test_among_decimal_commas_a_point_may_separate_thousands(file, key):
    assert read(key, file("candidate;1a;1cii\n004217;201,6;1.321\n"))[0]["004217"]["Q1(c)(ii)"] == "1,321"


def test_limits(file, key):
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(50_000_001))
    for content, message in [
        (bomb.getvalue(), "unzips to over 50 MB"),
        (bytes(50_000_001), "over 50 MB"),
        ("candidate,1a\n" + "1,2\n" * 100_001, "over 100000 rows"),
        (b"PK\x03\x04 torn", "cannot be read as an XLSX"),
        (b"\xd0\xcf\x11\xe0", "old or locked"),
    ]:
        with pytest.raises(TriposError, match=message):
            read(key, file(content))
