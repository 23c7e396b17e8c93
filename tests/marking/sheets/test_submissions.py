import zipfile

import pytest

from solvers.core import TriposError

A, B1 = "Q1(a)", "Q1(b)(i)"
PEOPLE = [("5001", "Ida Peña"), ("5002", "Xiaolan Li"), ("5003", "Mario O'Hale")]


@pytest.fixture(params=["zip", "folder"])
def bundle(request, file, zipped, tmp_path):
    def write(members):
        if request.param == "zip":
            return zipped(members)
        for name, content in members.items():
            file(content, f"in/{name}")
        return tmp_path / "in"

    return write


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Ida Peña_5002_assignsubmission_file/answers.txt", "1a: 7"),
        ("Ida Pena_5002_assignsubmission_file_answers.txt", "1a: 7"),
        ("Participant_5002_assignsubmission_file/5001.txt", "1a: 7"),
        ("Participant_5002_assignsubmission_file/a.txt", "Student number: 5001\n1a: 7"),
        ("Ida Peña_8_assignsubmission_onlinetext/onlinetext.html", "<html><body><p>1a: 7</p><p></p></body></html>"),
        ("penaida_5002_5003_answers.csv", "1a,7"),
        ("Peña, Ida/answers.csv", "candidate,1a\n5001,7"),
    ],
)
def test_whose_a_file_is(bundle, answers, name, text):
    assert answers(bundle({name: text}), people=PEOPLE)[0] == {"5001": {A: "7"}}


@pytest.mark.parametrize(
    "members",
    [
        {"Ida Peña_1_assignsubmission_file/5002.txt": "1a: 7"},
        {"Someone Else_1_assignsubmission_file/5002.txt": "1a: 7"},
        {"Ida Peña_1_assignsubmission_file/a.csv": "candidate,1a\n5002,7"},
        {"5001/5002.txt": "1a: 7"},
        {"Ida Pena/5002.txt": "1a: 7"},
        {"5001.txt": "candidate: 5002\n1a: 7"},
        {"5001.txt": "Name: Xiaolan Li\n1a: 7"},
        {f"Participant_1_assignsubmission_file/{who}.txt": "1a: 7" for who in ("5001", "5002")},
        {f"Participant_{number}_assignsubmission_file/5001.txt": "1a: 7" for number in (1, 2)},
    ],
)
def test_a_file_that_points_to_two_people_goes_to_neither(bundle, answers, members):
    found, notes = answers(bundle(members | {"5003.txt": "1a: 1"}), people=PEOPLE)
    assert found == {"5003": {A: "1"}}
    assert "Correct whichever is wrong" in notes


def test_a_class_sheet_may_be_called_anything(file, answers):
    assert list(answers(file("candidate,1a\n5002,1\n5003,2\n", "course 5001.csv"), people=PEOPLE)[0]) == [
        "5002",
        "5003",
    ]


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("1a - 89.5", "89.5"),
        ("1a – 89.5", "89.5"),
        ("Q1(a) Maximum moment [kNm] - 89.5", "89.5"),
        ("1a - -89.5", "-89.5"),
        ("1a -89.5", "-89.5"),
        ("1a: - 89.5", "- 89.5"),
        ("1a W - 2P", "W - 2P"),
    ],
)
def test_a_dash_after_a_label(file, answers, line, text):
    assert answers(file(line, "004217.txt"))[0] == {"004217": {A: text}}


def test_a_dash_that_may_be_a_minus_is_reported(file, answers):
    found, notes = answers(file("1a - 89.5\n1bi 22", "004217.txt"))
    assert (found, "may be a minus" in notes) == ({"004217": {B1: "22"}}, True)


def test_a_zip_is_read_within_limits_and_never_unpacked(zipped, answers, monkeypatch, tmp_path):
    members = {"../004218.txt": "1a: 1", "/004218.txt": "1a: 1", "004219.txt": bytes(50_000_001), "more.zip": "x"}
    path = zipped(members | {"004217.txt": "1a: 7"})
    found, notes = answers(path)
    assert found == {"004217": {A: "7"}}
    assert [notes.count(text) for text in ("leads outside", "unzips to over 50 MB", "more.zip")] == [2, 1, 1]
    assert list(tmp_path.iterdir()) == [path]
    assert "unusual way" in answers(zipped({"004217.txt": "1a: 7"}, "b.zip", zipfile.ZIP_BZIP2))[1]
    for limit, message in (("LARGEST_UNZIPPED", "unzips to over"), ("MOST_MEMBERS", "holds over")):
        monkeypatch.setattr(f"marking.sheets.submitted.{limit}", 2)
        with pytest.raises(TriposError, match=message):
            answers(path)


@pytest.mark.parametrize("gap", [", ", "; ", "\t", " "])
@pytest.mark.parametrize("around", ["{}", "Student ID: 004217\n{}\nThanks"])
def test_several_answers_on_a_line(file, answers, gap, around):
    path = file(around.format(f"1a: 66.5 kNm{gap}1b(i) = 135"), "004217.txt")
    assert answers(path)[0] == {"004217": {A: "66.5 kNm", B1: "135"}}


def test_a_label_within_an_answer_starts_no_other(file, answers):
    assert answers(file("1bi: from 1a: 33", "004217.txt"))[0] == {"004217": {B1: "from 1a: 33"}}


def test_a_file_that_gives_nothing_is_reported(bundle, answers):
    assert "no answers were found in it. The file was left out" in answers(bundle({"004217.txt": "1a 66, 1bi 13"}))[1]
