"""Practice for a class: each student reaches their own history and nothing else."""

import re

import pytest

from generator.key import Candidate
from question_bank import bank_question
from tripos.web.limits import Limits
from tripos.web.links import LECTURER
from tripos.web.practice.app import course_app
from tripos.web.practice.course import Course

STUDENTS = [Candidate(id="ann", name="Ann <b>Test</b>"), Candidate(id="bob", name="Bob Test"), Candidate(id="cat")]
QUESTION = "/questions/cantilever/1"


@pytest.fixture
def course(cantilever, history):
    return Course([cantilever, bank_question("pad-footing-axial")], history, STUDENTS)


@pytest.fixture
def app(course):
    return course_app(course)


@pytest.fixture
def home(course):
    return lambda who: f"/{'student' if who else 'lecturer'}/{course.links.secrets[who]}"


def statuses(app, client, blueprint, secret):
    places = {"secret": secret, "question_id": "cantilever", "seed": 1, "paper_id": 1, "kind": "paper"}
    rules = [rule for rule in app.url_map.iter_rules() if rule.endpoint.startswith(blueprint)]
    assert rules
    return {
        client.open(rule.build(places, append_unknown=False)[1], method=method).status_code
        for rule in rules
        for method in rule.methods & {"GET", "POST"}
    }


def test_a_stranger_gets_nothing_and_a_student_not_the_lecturers_page(app, client, course):
    secrets = course.links.secrets
    for secret in ("ann", secrets["ann"][:-1], secrets[LECTURER], "é"):
        assert statuses(app, client, "own", secret) == {404}
    for secret in (secrets["ann"], secrets[LECTURER] + "0"):
        assert statuses(app, client, "lecturer", secret) == {404}
    for path in (QUESTION, "/history", "/mock/", "/links.csv", "/static/practice/../history.py"):
        assert client.get(path).status_code == 404
    assert "cantilever" not in client.get("/").text


def test_a_student_reaches_no_other_history_or_paper(client, home, course, key):
    client.post(home("ann") + QUESTION, data={"do": "check-a", "q1-m": "987654"})
    paper = client.post(f"{home('ann')}/mock/", data={"topic": "beams", "count": 1}).location
    assert "987654" in client.get(home("ann") + QUESTION).text
    for path in (QUESTION, "/", "/history", "/mock/"):
        page = client.get(f"{home('bob')}{path}?student=ann").text
        assert not any(text in page for text in ("987654", "Ann", course.links.secrets["ann"], "clock is running"))
        assert str(course.folder) not in page
    theirs = paper.replace(home("ann"), home("bob"))
    assert [client.get(theirs).status_code, client.post(theirs, data={"do": "hand-in"}).status_code] == [404, 404]
    client.post(f"{home('bob')}/history", data={"sure": "on"})
    assert len(course.history.of("ann").tries()) == len(course.history.of("ann").papers()) == 1
    assert course.history.tries() == []
    assert (
        "Mock paper 1<"
        in client.post(f"{home('bob')}/mock/", data={"topic": "beams", "count": 1}, follow_redirects=True).text
    )


def test_drafts_in_a_shared_browser_are_kept_apart(client, home):
    names = {re.search(r'data-drafts="(\w+)"', client.get(home(who) + QUESTION).text)[1] for who in ("ann", "bob")}
    assert len(names) == 2


def test_the_guards_of_the_exam_site_hold(course, home, client_for):
    app = course_app(course, limits=Limits(requests_per_second=0, burst=3))
    assert app.test_client().post(home("ann") + QUESTION).status_code == 403
    client = client_for(app)
    assert [client.get(home("ann")).status_code for _ in range(3)] == [200, 200, 429]
    reply = client.get(home("bob"))
    assert (reply.status_code, reply.headers["Referrer-Policy"], reply.headers["Cache-Control"]) == (
        200,
        "no-referrer",
        "no-store",
    )
    assert client.get(home("bob"), headers={"Host": "other.example"}).status_code == 400


def test_a_student_who_leaves_the_list_loses_the_link_but_not_the_history(client, home, course, client_for, history):
    client.post(home("ann") + QUESTION, data={"q1-m": "987654"})
    for students, status in ((STUDENTS[1:], 404), (STUDENTS, 200)):
        reply = client_for(course_app(Course(course.questions.values(), history, students))).get(home("ann") + QUESTION)
        assert (reply.status_code, "987654" in reply.text) == (status, status == 200)


@pytest.mark.parametrize("size", ["desktop", "phone"])
def test_the_lecturer_chooses_the_questions_and_sees_what_troubles_the_class(
    app, client, home, serve, new_page, size, key, expect, sound
):
    address, student, lecturer = serve(app), new_page(size), new_page(size)
    student.goto(address + home("ann"))
    expect(student.get_by_text("Your lecturer sees")).to_contain_text("Ann <b>Test</b>")
    sound(student)
    student.goto(address + home("ann") + QUESTION)
    student.get_by_label("Greatest moment").fill(f"{key()['m'] / 1.5:.4g}")
    student.keyboard.press("Enter")
    expect(student.locator("#q1-m-verdict")).to_contain_text("load factor is missing")
    for fields in ({"do": "tutor-a", "q1-m": 1.17 * key()["m"]}, {"do": "tell-a", "step-a": "w", "told-a": "5"}):
        client.post(home("bob") + QUESTION, data=fields)

    lecturer.goto(address + home(LECTURER))
    for text, count in {"Factor the load.": 2, "The load factor is missing.": 1, "Greatest moment": 2}.items():
        expect(lecturer.get_by_role("row").filter(has_text=text)).to_contain_text(f"{count} of 2")
    lecturer.get_by_label("Search").fill("never")
    expect(lecturer.locator(".roll tbody tr:visible")).to_have_text(re.compile("cat"))
    sound(lecturer)
    lecturer.get_by_label("cantilever").uncheck()
    lecturer.get_by_role("button", name="Offer these").click()
    expect(lecturer.get_by_text("question on offer")).to_be_visible()
    assert client.get(home("ann") + QUESTION).status_code == 404
    assert "cantilever" not in client.get(home("ann")).text

    old = home("ann")
    lecturer.get_by_text("Replace a link").click()
    lecturer.get_by_label("Student's ID").fill("ANN")
    lecturer.get_by_role("button", name="Replace their link").click()
    expect(lecturer.locator("#their-link")).to_contain_text("/student/")
    assert [client.get(path).status_code for path in (old, home("ann"))] == [404, 200]
