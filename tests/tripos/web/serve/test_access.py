"""Who can see what, and when."""

import copy
import logging

import pytest

from generator.key import read_key, write_key
from generator.render.html import inline
from generator.render.wording import word
from generator.variant import Variant, model_answer
from question_bank import bank_question, question_ids
from solvers.core import TriposError
from tripos.web.boxes import answer_boxes, read_as
from tripos.web.limits import Limits


def routes(app, blueprint, secret):
    return [
        (method, rule.rule.replace("<secret>", secret).replace("<name>", "report.html"))
        for rule in app.url_map.iter_rules()
        if rule.endpoint.startswith(blueprint)
        for method in rule.methods & {"GET", "POST"}
    ]


def statuses(sitting, blueprint, secret):
    return {sitting.client.open(url, method=how).status_code for how, url in routes(sitting.app, blueprint, secret)}


def test_only_the_lecturers_secret_opens_any_of_the_lecturers_pages(released):
    right = released.store.lecturer_secret
    for secret in (released.store.secrets["ann"], right[:-1], right + "0", "é"):
        assert statuses(released, "lecturer", secret) == {404}
    assert released.see().status_code == 200


def test_only_a_candidates_secret_opens_a_paper(sitting):
    for secret in ("ann", sitting.store.secrets["ann"][:-1], sitting.store.lecturer_secret, "é"):
        assert statuses(sitting, "candidate", secret) == {404}


def test_a_link_reaches_only_its_own_paper(sitting, ann, box):
    sitting.tab("bob").save({box: "987654"})
    ann.post("/save?candidate=bob", candidate="bob", page="a", sequence=1, **{f"text:{box}": "1", f"base:{box}": 1})
    page = ann.get("?candidate=bob").text
    assert "Ann Nguyễn" in page
    assert not any(text in page for text in ("987654", "Bob", sitting.store.secrets["bob"]))
    assert list(sitting.store.script("bob").values()) == ["987654"]
    assert ann.get("/paper.pdf?candidate=bob").data == b"%PDF paper of ann"


def test_the_pdf_is_offered_only_if_there_is_one(sitting, ann):
    assert "paper.pdf" in ann.get().text
    assert "paper.pdf" not in sitting.tab("cat").get().text
    assert sitting.tab("cat").get("/paper.pdf").status_code == 404


def test_no_file_of_the_exam_is_served_by_name(released, ann):
    for url in ("/key.json", f"{ann.url}/../../key.json", "/static/serve/../store.py", f"{ann.url}/solutions/ann.pdf"):
        assert released.client.get(url).status_code == 404
    assert released.see("/marks/marks.json").status_code == 404


def test_before_opening_there_is_no_question_pdf_or_save(sitting, ann, clock, box):
    clock.set("08:59:59")
    page = ann.get().text
    assert "has not opened" in page
    assert not any(text in page for text in ("masonry", "footing", "paper.pdf", "data-answer"))
    refused = [ann.get("/paper.pdf"), ann.save({box: "1"}), ann.post("/reading", field=box, text="1")]
    assert [reply.status_code for reply in refused] == [403] * 3
    assert ann.get("/hand-in").status_code == 303
    ann.post("/hand-in", code=sitting.store.receipt_code("ann", {}))
    assert sitting.store.scripts() == {}
    clock.set("09:00")
    assert "masonry" in ann.get().text
    assert ann.save({box: "1"}).json["seconds"] == 7200


def test_saving_stops_at_closing_or_after_extra_time(sitting, ann, clock, box):
    bob = sitting.tab("bob")
    sitting.do("extra", candidate="bob", minutes="15")
    for time, expected in {
        "10:59:59": [200, 200],
        "11:00": [403, 200],
        "11:14:59": [403, 200],
        "11:15": [403, 403],
    }.items():
        clock.set(time)
        assert [tab.save({box: time}).status_code for tab in (ann, bob)] == expected
    assert [list(script.values()) for script in sitting.store.scripts().values()] == [["10:59:59"], ["11:14:59"]]


def test_an_absentee_is_shown_nothing_of_the_paper_afterwards(released):
    cat = released.tab("cat")
    assert "No answers were saved" in cat.get().text
    assert [cat.get(path).status_code for path in ("/paper.pdf", "/feedback")] == [403, 403]


def test_marking_alone_reveals_nothing(sitting, ann, clock, box):
    ann.save({box: "111"})
    clock.set("11:00")
    before = ann.get().text, ann.save({}).json
    assert sitting.do("mark").status_code == 303
    assert (ann.get().text, ann.save({}).json) == before
    assert ann.get("/feedback").status_code == 403


def test_no_response_depends_on_the_key(sitting, ann, monkeypatch):
    monkeypatch.setattr("secrets.token_hex", lambda size: "0")
    model = sitting.model_answers("ann")
    ann.save(model)

    def everything():
        readings = [ann.post("/reading", field=name, text=text).json for name, text in model.items()]
        return ann.get().text, ann.get("/hand-in").text, ann.save({}).json, readings

    before = everything()
    variants = sitting.site.papers.variants("ann")
    variants[:] = [with_other_keys(variant) for variant in variants]
    assert everything() == before
    points = [point for variant in variants for part in word(variant).parts for point in part.points]
    assert points
    assert not any(inline(point) in before[0] for point in points)
    assert str(sitting.key.seed) not in before[0]


def with_other_keys(variant):
    other = copy.copy(variant)
    other.steps = {name: copy.copy(step) for name, step in variant.steps.items()}
    for name in variant.question.boxes:
        step = other.steps[name]
        if isinstance(step.value, float):
            step.value = -1000 * step.value - 1
        elif step.options:
            step.value = next(option for option in step.options if option != step.value)
    return other


@pytest.mark.parametrize("question", question_ids())
def test_read_as_is_the_same_whatever_the_key(question):
    variant = Variant.reference(bank_question(question))
    other = with_other_keys(variant)
    assert answer_boxes(other, {}) == answer_boxes(variant, {})
    for name in variant.question.boxes:
        for text in (model_answer(variant.steps[name]), "-1,321", "1,321", "0", "5 mm", "-5 kN", "457x152x52", "yes"):
            assert read_as(other, name, text) == read_as(variant, name, text)


def test_secrets_stay_out_of_caches_and_referrers(released, ann):
    released.store.record("opened", True, "ann")
    replies = [ann.get(path) for path in ("", "/paper.pdf", "/feedback")] + [ann.save({})]
    replies += [released.see(path) for path in ("", "/submissions.csv", "/marks/report.html", "/marks/marks.xlsx")]
    for reply in replies:
        assert reply.status_code == 200
        assert (reply.headers["Cache-Control"], reply.headers["Referrer-Policy"]) == ("no-store", "no-referrer")
        assert "unsafe" not in reply.headers["Content-Security-Policy"]


def test_a_fault_shows_a_candidate_nothing_and_logs_no_secret(sitting, ann, caplog):
    def fail(_candidate):
        raise TriposError("Q1(a) was 201.6")

    sitting.site.papers.variants = fail
    with caplog.at_level(logging.DEBUG):
        reply = ann.get()
    assert reply.status_code == 500
    assert "201.6" not in reply.text + caplog.text
    assert sitting.store.secrets["ann"] not in caplog.text


def test_every_post_needs_the_csrf_token(sitting):
    urls = routes(sitting.app, "lecturer", sitting.store.lecturer_secret)
    urls += routes(sitting.app, "candidate", sitting.store.secrets["ann"])
    assert {sitting.app.test_client().post(url).status_code for method, url in urls if method == "POST"} == {403}


def test_a_flood_from_a_shared_address_stops_only_its_sender(start, box):
    sitting = start(limits=Limits(requests_per_second=0, burst=3))
    assert [sitting.client.get(f"/paper/{guess}").status_code for guess in range(4)] == [404, 404, 404, 429]
    ann = sitting.tab("ann")
    assert [ann.save({box: "1"}).status_code for _ in range(4)] == [200, 200, 200, 429]
    assert sitting.tab("bob").save({box: "1"}).status_code == 200
    assert sitting.see().status_code == 200


def test_the_public_name_is_the_only_other_one_answered(start):
    client = start(public_url="https://exams.example.edu:8443").client
    hosts = ("exams.example.edu:8443", "other.example.edu")
    assert [client.get("/health", headers={"Host": host}).status_code for host in hosts] == [200, 400]


def test_an_anonymous_exam_shows_no_name(folder, start):
    key = read_key(folder)
    write_key(key.model_copy(update={"exam": key.exam.model_copy(update={"anonymous": True, "best": 1})}), folder)
    sitting = start()
    sitting.site.write_links()
    paper = sitting.tab("ann").get().text
    assert "your best 1 count" in paper
    assert "Nguy" not in paper + sitting.see().text + (folder / "online" / "links.csv").read_text("utf-8")
