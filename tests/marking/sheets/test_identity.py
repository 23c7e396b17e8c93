import pytest

from marking.sheets.roster import read_roster
from solvers.core import TriposError

A = "Q1(a)"
PEOPLE = [
    ("5001", "Ida Marie Größe-Peña", "ida@example.edu"),
    ("5002", "Xiaolan Li", "lan@example.edu"),
    ("5003", "Mario O'Hale", "mario@example.edu"),
    ("5004", "Maria O'Hale", "maria@example.edu"),
]
NUMBERED = [("1", "Ida Pena"), ("2", "Xiaolan Li"), ("3", "Mario O'Hale")]


@pytest.mark.parametrize(
    ("who", "name"),
    [
        *[("5001", name) for name in ("IDA GROSSE PENA", "Groesse-Peña, Ida", "I. M. Größe-Peña", "IM Peña", "Ida")],
        *[("5001", name) for name in ("Ms Ida Pena", "Ida Marie Anne Größe-Peña", "", "anonymous", "-")],
        *[("5002", name) for name in ("Li Xiao Lan", "LI Xiao-lan", "李小兰", "X. Li", "Xiaolna Li")],
        ("5003", "mario ohale"),
    ],
)
def test_an_honest_variation_of_a_name_is_accepted(file, answers, who, name):
    assert answers(file(f'candidate,name,1a\n{who},"{name}",7\n'), people=PEOPLE)[0] == {who: {A: "7"}}


@pytest.mark.parametrize("name", ["Xiaolan Li", "X. Li", "Someone Else", "Maria O'Hale", "Tom O'Hale", "5002"])
@pytest.mark.parametrize("header", ["Student number,Name", "Numer albumu,Imię i nazwisko"])
def test_a_row_under_anothers_id_replaces_nothing(file, answers, header, name):
    text = f"{header},1a\n5001,Ida Pena,0\n5003,Mario O'Hale,1\n5003,{name},2\n"
    found, notes = answers(file(text), people=PEOPLE)
    assert found == {"5001": {A: "0"}, "5003": {A: "1"}}
    assert "row 4 was left out: it has the ID of 5003 but" in notes


def test_an_id_and_an_address_together_outweigh_a_nickname_but_not_a_stranger(file, answers):
    text = "candidate,email,name,1a\n5002,lan@example.edu,Lily Li,1\n5003,mario@example.edu,Ida Pena,2\n"
    assert answers(file(text), people=PEOPLE)[0] == {"5002": {A: "1"}}


def test_a_column_of_names_can_be_set_aside(file, answers):
    for text in ("candidate,name,1a\n5002,Team Red,1\n", "candidate,name,label,answer\n5002,Team Red,1a,1\n"):
        assert answers(file(text), people=PEOPLE, mapped={"name": ""})[0] == {"5002": {A: "1"}}


def test_a_name_alone_serves_only_if_it_is_unique_and_no_id_is_given(file, answers):
    found, notes = answers(file("name,1a\nLi Xiaolan,1\nM. O'Hale,2\n"), people=PEOPLE)
    assert (found, "matched by name" in notes, "row 3 was left out" in notes) == ({"5002": {A: "1"}}, True, True)
    found, notes = answers(file("candidate,name,1a\n9999,Xiaolan Li,1\n"), people=PEOPLE)
    assert (found, "The name is that of 5002" in notes) == ({}, True)


@pytest.mark.parametrize(
    "text",
    [
        "Kolokwium\nNumer albumu;Grupa;1a\n9999;1;0\n5002;1;7\n",
        "学籍番号,1a\n5002,7\n",
        "Sähköposti,1a\nlan@example.edu,7\n",
        "Numer albumu,Zadanie,Wynik\n5002,1a,7\n",
        "OrgDefinedId,1a\n#5002,7\n",
        "name,id,sis_id,8801: Q1(a) Moment,2.0,score\nXiaolan Li,5001,5002,7,0.0,0.0\n",
    ],
)
def test_columns_are_found_by_what_they_hold(file, answers, text):
    assert answers(file(text), people=PEOPLE)[0] == {"5002": {A: "7"}}


def test_a_serial_number_is_not_a_candidate(file, answers):
    times = "03.03.26 10:02,03.03.26 10:41"
    form = f"ID,Alku,Loppu,Nimi,Numero,1a\n1,{times},Mario O'Hale,3,7\n2,{times},Ida Pena,1,8\n"
    assert answers(file(form), people=NUMBERED)[0] == {"3": {A: "7"}, "1": {A: "8"}}
    for doubtful in ("ID,Numero,1a\n1,3,7\n2,1,8\n", "Yritys,1a\n1,7\n", f"ID,Alku,Loppu,1a\n1,{times},7\n"):
        with pytest.raises(TriposError, match="--id-column"):
            answers(file(doubtful), people=NUMBERED)
    assert answers(file("ID,1a\n1,7\n2,8\n"), people=NUMBERED)[0] == {"1": {A: "7"}, "2": {A: "8"}}


def test_rows_outside_the_table_are_not_lost_or_misread(file, answers):
    assert "row 1 was left out: it names 004218" in answers(file("004218,1\ncandidate,1a\n004217,2\n"))[1]
    with pytest.raises(TriposError, match="row 3 starts a table"):
        answers(file("candidate,1a,1bi\n004217,1,2\ncandidate,1bi,1a\n004218,2,1\n"))


@pytest.mark.parametrize(
    "text",
    [
        "Last name,First name,Student ID,Email\nMean,Ida,5001,ida@x.edu\nTotal,Lan,5002,lan@x.edu\nTotal,,2,\n",
        "OrgDefinedId,Last Name,First Name,Email\n#5001,Mean,Ida,ida@x.edu\n#5002,Total,Lan,lan@x.edu\n",
        "Name;Vorname;ID-Nummer;E-Mail-Adresse\nMean;Ida;5001;ida@x.edu\nTotal;Lan;5002;lan@x.edu\n",
        "Lista\nImię,Nazwisko,Numer albumu,Adres,Grupa\nIda,Mean,5001,ida@x.edu,Lab\nLan,Total,5002,lan@x.edu,Lab\n",
        "Tunniste,Koko nimi,Numero,Osoite,Arvosana,Enintään\n"
        'Osallistuja 77,Ida Mean,5001,ida@x.edu,,"20,00"\nOsallistuja 78,Lan Total,5002,lan@x.edu,,"20,00"\n',
    ],
)
def test_class_lists_in_any_language(file, text):
    found = [(each.id, each.name, each.email) for each in read_roster(file(text), [])]
    assert found == [("5001", "Ida Mean", "ida@x.edu"), ("5002", "Lan Total", "lan@x.edu")]


def test_the_risks_of_a_list_of_participants_are_noted(file):
    notes = []
    read_roster(file("First name,Last name,Email address,Groups\nIda,Pena,ida@x.edu,\n"), notes)
    assert ["e-mail addresses are used" in notes[0], "teachers" in notes[1]] == [True, True]


def test_two_columns_that_could_be_ids_stop_a_class_list(file):
    with pytest.raises(TriposError, match="'Numer' or 'Kod'"):
        read_roster(file("Numer,Kod\n5001,7001\n5002,7002\n"), [])


def test_a_hand_mark_under_anothers_name_is_refused(cli, exam, file):
    file("candidate,name,1f\n004217,Student C Müller-Łęcka,1\n", "exam/hand-marks.csv")
    assert "but the name of 004219" in cli("mark", exam, file("candidate,1a\n004217,1\n")).error
