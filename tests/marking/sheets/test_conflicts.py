"""Whatever points to another candidate keeps a script from its owner, and honest text does not."""

import pytest

A, B1 = "Q1(a)", "Q1(b)(i)"
PEOPLE = [
    ("005001", "Ida Marie Peña", "ip1@example.edu"),
    ("005002", "Tom Reed", "tr2@example.edu"),
    ("005003", "Ida Lund", "ida@example.edu"),
    ("005004", "Tom Reed Hale", "hale@example.edu"),
]
IDA = {"005001": {A: "7"}}


@pytest.mark.parametrize(
    ("header", "own", "other"),
    [
        ("Username", "ip1@example.edu", "tr2@example.edu"),
        ("Username", "ip1", "tr2"),
        ("Username", "ida", "hale"),
        ("Email", "ip1@student.example.edu", "tr2@student.example.edu"),
        ("Email", "ida.p@home.example", "005002@student.example.edu"),
        ("Email", "Ida Peña <ip1@example.edu>", "T. R. <tr2@example.edu>"),
        ("Institutional address", "ip1@example.edu", "tr2@example.edu"),
        ("Name2", "Ida Pena", "Reed Tom"),
        ("Confirm student number", "5001", "5002"),
        ("Anything else?", "took 5002 s on 3/3/2026", "this is Tom Reed's"),
    ],
)
def test_any_cell_may_point_to_another(file, answers, header, own, other):
    found, notes = answers(file(f"candidate,Name,{header},1a\n005001,,{own},7\n005001,,{other},8\n"), people=PEOPLE)
    assert found == IDA
    assert "row 3 was left out: it has the ID of 005001 but" in notes


@pytest.mark.parametrize("header", ["Lab partner", "Tutor's e-mail", "Marked by"])
def test_a_column_may_honestly_name_others(file, answers, header):
    for other in ("Tom Reed", "tr2@example.edu", "005002"):
        assert answers(file(f"candidate,{header},1a\n005001,{other},7\n"), people=PEOPLE)[0] == IDA


@pytest.mark.parametrize("other", ["Tom Reed", "005002"])
def test_an_unknown_column_of_others_has_a_way_out(file, answers, other):
    path = file(f"candidate,Binôme,1a\n005001,{other},7\n")
    found, notes = answers(path, people=PEOPLE)
    assert (found, '--map "Binôme="' in notes) == ({}, True)
    assert answers(path, people=PEOPLE, mapped={"Binôme": ""})[0] == IDA


def test_a_name_may_contain_anothers(file, answers):
    text = "candidate,Name,Signed,Score,1a\n005004,,by Tom Reed Hale,5001,7\n"
    assert answers(file(text), people=PEOPLE)[0] == {"005004": {A: "7"}}


@pytest.mark.parametrize(
    "line", ["Student ID - {id}", "Student ID {id}", "Student: {name}", "{id}", "{name}", "Name - {name}"]
)
def test_a_line_that_says_who(zipped, answers, line):
    text = line.format(id="005001", name="Ida Peña") + "\n1a: 7"
    for name in ("005001.txt", "answers.txt"):
        found, notes = answers(zipped({name: text}), people=PEOPLE)
        assert (found, "row 1" in notes) == (IDA, False)
    found, notes = answers(zipped({"005002.txt": text}), people=PEOPLE)
    assert (found, "Correct whichever is wrong" in notes) == ({}, True)


@pytest.mark.parametrize(
    "text", ["# 005002\n1a: 7", "Login: tr2\n1a: 7", "1a: 7\nRegards, Tom Reed", "By Tom Reed\nlabel,answer\n1a,7"]
)
def test_any_line_may_point_to_another(zipped, answers, text):
    found, notes = answers(zipped({"005001.txt": text}), people=PEOPLE)
    assert (found, "of 005002" in notes) == ({}, True)


@pytest.mark.parametrize("text", ["Lab partner: Tom Reed\n1a: 7", "1a: 7\n1bi\n5002", "Structures test\n1a: 7"])
def test_other_lines_do_no_harm(zipped, answers, text):
    assert answers(zipped({"005001.txt": text}), people=PEOPLE)[0] == IDA


def test_an_unknown_id_in_a_file_is_noted(file, answers):
    assert "row 1 names no candidate" in answers(file("Student ID: 9999\n1a: 7", "005001.txt"), people=PEOPLE)[1]


@pytest.mark.parametrize(
    ("own", "other"),
    [
        ("penaida_77_88_005001", "strangereve_77_88_005001"),
        ("exam_2026_03_005001", "exam by Tom Reed 005001"),
        ("Test_ip1_attempt_2026-03-03-10-00-00_005001", "Test_hale_attempt_2026-03-03-10-00-00_005001"),
        ("ip1-005001", "tr2-005001"),
    ],
)
def test_any_part_of_a_path_may_point_to_another(zipped, answers, own, other):
    found, notes = answers(zipped({f"{own}.txt": "1a: 7", f"{other}.txt": "1bi: 8"}), people=PEOPLE)
    assert (found, "Correct whichever is wrong" in notes) == (IDA, True)


def test_a_word_in_every_files_name_can_be_set_aside(zipped, answers):
    path = zipped({"TR2_005001.txt": "1a: 7"})
    assert '--map "TR2="' in answers(path, people=PEOPLE)[1]
    assert answers(path, people=PEOPLE, mapped={"TR2": ""})[0] == IDA


@pytest.mark.parametrize("text", ["candidate,name,1a\n005001,{},7\n", "Name: {}\n1a: 7"])
@pytest.mark.parametrize(("name", "noted"), [("Иван Петров", True), ("Ida", False), ("", False)])
def test_a_name_that_cannot_be_compared_is_noted(file, answers, text, name, noted):
    found, notes = answers(file(text.format(name), "005001.txt"), people=PEOPLE)
    assert (found, "another script" in notes) == (IDA, noted)
