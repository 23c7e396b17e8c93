import pytest

from solvers.core import TriposError

A, B1, B2 = "Q1(a)", "Q1(b)(i)", "Q1(b)(ii)"
SCRIPT = {"004217": {A: "1", B1: "2", B2: "3"}}


@pytest.fixture
def short(key):
    """One question of three boxes."""
    question = key.questions[0]
    return key.model_copy(update={"questions": [question.model_copy(update={"parts": question.parts[:2]})]})


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Response 1,Response 2,Response 3", "1,2,3"),
        ("Response 1,Response 2", "1,part 1: 2; part 2: 3"),
        ("Question 1,Response 1,Question 2,Response 2,Question 3,Response 3", "Q1(b)(ii) Shear,3,1a,1,Q1(b)(i),2"),
        ("Question 1,Response 1,Right answer 1", "Q1(b)(i) _ Q1(b)(ii) _ Q1(a) _,part 1: 2; part 2: 3; part 3: 1,9"),
        ("Réponse 1", "partie 1 : 1; partie 2 : 2; partie 3 : 3"),
        ("Vastaus 1", "osa 1: 1; osa 2: 2; osa 3: 3"),
        ("Arvosana/4.00,Vastaus 1,Vastaus 2,Vastaus 3", "0.00,1,2,3"),
        ("Arvosana/4.00,Kysymys 1,Vastaus 1,Oikea 1", "0.00,Laske,osa 1: 1; osa 2: 2; osa 3: 3,osa 1: 9; osa 2: 9"),
    ],
)
def test_responses_are_placed_by_their_text_or_their_count(file, answers, short, header, row):
    assert answers(file(f"ID number,{header}\n004217,{row}\n"), exam=short)[0] == SCRIPT


def test_responses_that_do_not_fit_the_paper_stop_until_mapped(file, answers, short):
    path = file("ID number,Response 1,Response 2,Response 3,Response 4\n004217,Yes,1,2,3\n")
    with pytest.raises(TriposError, match=r'row 2: it is not clear .* --map "Response 1='):
        answers(path, exam=short)
    assert answers(path, exam=short, mapped={"Response 1": ""})[0] == SCRIPT
    path = file("ID number,Response 1,Response 2\n004217,part 1: 2; part 2: 3,1\n")
    assert answers(path, exam=short, mapped={"Response 1": "1bi", "Response 2": "1a"})[0] == SCRIPT


def test_one_students_typing_does_not_change_the_layout(file, answers, short):
    text = "ID number,Response 1,Response 2,Response 3\n004217,1,2,3\n004218,part 1: 4; part 2: 5,6,7\n004219,1,2,3\n"
    assert answers(file(text), exam=short)[0]["004218"] == {A: "part 1: 4; part 2: 5", B1: "6", B2: "7"}


@pytest.mark.parametrize(
    ("header", "done", "going"),
    [
        ("ID number,State,Started on,Completed,Grade/4.00,Response 1", "Finished", "In progress"),
        ("Numero,Tila,Aloitettu,Valmis,Arvosana/4.00,Vastaus 1", "Palautettu", "Kesken"),
    ],
)
def test_only_a_submitted_attempt_scores_nought(file, answers, short, header, done, going):
    time = "3 March 2026 10:02"
    rows = f"004217,{done},{time},{time},0.00,-\n004218,{going},{time},-,-,-\n004219,-,-,-,-,-\n"
    found, notes = answers(file(f"{header}\n{rows}"), exam=short)
    assert found == {"004217": {}}
    assert "gives 004218 no mark: the attempt has not been submitted" in notes
    assert "004219" not in notes
