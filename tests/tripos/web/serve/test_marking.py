"""Exporting, marking and releasing from the lecturer's page."""

import base64
import csv
import hashlib
import io
import re

import pytest

from generator.key import read_key, write_key
from marking.reading.text import tidy
from marking.sheets.answers import ReadOptions, read_answers

HOSTILE = [
    "<script>alert(1)</script>",
    '"><img src=x onerror=alert(1)>',
    "' onfocus='alert(1)",
    "=cmd|' /C calc'!A0",
    "@SUM(1)",
    "{{ 7 * 7 }}",
    "</style><b>",
    "'); DROP TABLE saves; --",
    'a\0b\r\n"bob",1\x1a',
    "'5",
]


def table(text):
    return list(csv.DictReader(io.StringIO(text.lstrip("\ufeff"))))


def exported(sitting):
    assert sitting.see("/submissions.csv").status_code == 200
    return read_answers([sitting.folder / "online" / "submissions.csv"], sitting.key, ReadOptions(), [])


def site_verdicts(sitting, candidate):
    rows = table(sitting.see("/marks/verdicts.csv").text)
    return {row["label"]: (row["verdict"], float(row["marks"])) for row in rows if row["candidate"] == candidate}


def test_the_export_is_wide_with_no_row_for_one_who_never_saved(sitting, ann, box):
    sitting.tab("bob").get()
    ann.save({box: "-12.5 kN"})
    labels = [ask.label for ask in sitting.key.asks]
    expected = {"candidate": "ann"} | dict.fromkeys(labels, "") | {labels[0]: "'-12.5 kN"}
    assert table(sitting.see("/submissions.csv").text) == [expected]
    assert exported(sitting)["ann"][labels[0]] == "-12.5 kN"


def test_the_site_answer_and_mark_give_the_same_verdicts(sitting, ann, cli, clock):
    typed = sitting.model_answers("ann")
    names = list(typed)
    typed |= {names[0]: f"{float(typed[names[0]]) * 1.2:.3f}".replace(".", ","), names[2]: "1 or 2", names[3]: ""}
    typed |= {names[4]: f"= {typed[names[4]]}", names[-1]: "-3 kg", names[-2]: f"{float(typed[names[-2]]) * 10:g}"}
    ann.save(typed)
    clock.set("11:00")
    sitting.do("mark")
    sitting.do("release")
    on_site = site_verdicts(sitting, "ann")
    assert {"correct", "wrong", "blank", "unreadable"} <= {verdict for verdict, _ in on_site.values()}
    shown = re.findall(r'class="verdict (\w+)"', ann.get("/feedback").text)
    assert shown == [verdict for verdict, _ in on_site.values()]

    marked = cli("mark", sitting.folder, sitting.folder / "online" / "submissions.csv", "--json").json
    assert {label: (m["verdict"], m["score"]) for label, m in marked["candidates"]["ann"]["answers"].items()} == on_site

    for number, (keyed, stored) in enumerate(
        zip(sitting.key.questions, sitting.key.candidates[0].questions, strict=True), 1
    ):
        settings = [f"--set={name}={value}" for name, value in stored.givens.items()]
        entries = [f"{ask.name}={typed[f'q{number}-{ask.name}']}" for ask in keyed.asks]
        alone = cli("answer", keyed.id, "--reference", *settings, *entries, "--json").json["answers"]
        assert [(alone[a.name]["verdict"], alone[a.name]["score"]) for a in keyed.asks] == [
            on_site[a.label] for a in keyed.asks
        ]


def test_one_candidates_decimal_commas_do_not_change_anothers_answer(sitting, ann, box):
    sitting.tab("bob").save({box: "12,5"})
    ann.save({box: "1.321"})
    assert tidy(exported(sitting)["ann"][sitting.key.asks[0].label]) == "1.321"


@pytest.mark.parametrize("text", ["(1a) candidate", ";candidate" + ";1ai" * 40])
def test_answers_that_mimic_a_header_cannot_spoil_the_export(sitting, ann, box, text):
    ann.save({box: "12.5"})
    sitting.tab("bob").save(dict.fromkeys(sitting.site.papers.fields, text))
    read = exported(sitting)
    assert read["ann"][sitting.key.asks[0].label] == "12.5"
    assert set(read["bob"].values()) == {text}


def test_hostile_text_stays_text(sitting, clock):
    bob = sitting.tab("bob")
    assert bob.save(dict(zip(sitting.site.papers.fields, HOSTILE, strict=False))).status_code == 200
    pages = [bob.get().text, bob.get("/hand-in").text]
    clock.set("11:00")
    assert [sitting.do(action).status_code for action in ("mark", "release")] == [303, 303]
    pages += [bob.get().text, bob.get("/feedback").text, sitting.see("/marks/report.html").text]
    assert all("&lt;script&gt;alert(1)" in page for page in pages)
    for page in [*pages, sitting.see().text, sitting.do("extra", candidate=HOSTILE[0], minutes=1).text]:
        assert not any(text in page for text in ("<script>alert", "<img", "' onfocus", "<b>O", "</style><b>"))
    (row,) = table(sitting.see("/submissions.csv").text)
    assert not any(cell.startswith(("=", "@")) for cell in row.values())
    assert list(exported(sitting)["bob"].values())[:8] == HOSTILE[:8]


def test_each_candidate_sees_their_own_feedback_until_it_is_withdrawn(released, ann):
    page = ann.get("/feedback?candidate=bob")
    assert page.text == (released.folder / "online/marks/feedback/ann.html").read_text("utf-8")
    assert "See your feedback" in ann.get().text
    digest = base64.b64encode(hashlib.sha256(re.search("<style>(.*)</style>", page.text, re.S)[1].encode()).digest())
    assert f"default-src 'none'; style-src 'sha256-{digest.decode()}';" in page.headers["Content-Security-Policy"]
    released.do("withdraw")
    assert ann.get("/feedback").status_code == 403
    assert released.see("/feedback?candidate=ann").text == page.text


def test_release_waits_for_everyones_time(sitting, ann, clock, box):
    ann.save({box: "1"})
    sitting.do("extra", candidate="bob", minutes=15)
    clock.set("11:14")
    sitting.do("mark")
    assert "Time is still running for bob" in sitting.do("release").text
    assert ann.get("/feedback").status_code == 403
    sitting.tab("bob").hand_in()
    sitting.do("release")
    assert ann.get("/feedback").status_code == 200


def test_release_needs_a_marking_of_the_last_save(sitting, ann, clock, box):
    assert "nothing to mark" in sitting.do("mark").text
    ann.save({box: "111"})
    sitting.do("mark")
    ann.save({box: "987654"})
    clock.set("11:00")
    assert "Mark again" in sitting.do("release").text
    sitting.store.record("released", True)
    assert ann.get("/feedback").status_code == 403
    sitting.do("mark")
    sitting.do("release")
    assert "987654" in ann.get("/feedback").text


@pytest.mark.parametrize(
    ("action", "data"),
    [("extra", {"candidate": "cat", "minutes": 5}), ("times", {"closes": ""}), ("mark", {})],
)
def test_more_time_or_a_new_marking_withdraws_feedback(released, ann, action, data):
    assert ann.get("/feedback").status_code == 200
    assert released.do(action, **data).status_code == 303
    assert ann.get("/feedback").status_code == 403
    assert "already been seen by ann" in released.see().text


def test_nobody_writes_during_release_even_if_the_clock_goes_back(released, ann, clock, box):
    clock.set("10:00")
    assert ann.save({box: "1"}).status_code == 403


def test_a_feedback_file_that_was_replaced_is_not_served(released, ann):
    pages = released.folder / "online/marks/feedback"
    (pages / "ann.html").write_bytes((pages / "bob.html").read_bytes())
    assert ann.get("/feedback").status_code == 403


def test_a_rekey_keeps_links_and_answers_but_not_feedback(released, ann, start):
    key = read_key(released.folder)
    write_key(key.model_copy(update={"exam": key.exam.model_copy(update={"best": 1})}), released.folder)
    assert ann.get("/feedback").status_code == 403
    assert "out of date for ann, bob" in released.see().text
    again = start()
    assert again.tab("ann").url == ann.url
    again.do("mark")
    again.do("release")
    assert "Only your best 1" in again.tab("ann").get("/feedback").text


def test_a_fault_in_the_lecturers_own_marks_is_explained(released, ann):
    (released.folder / "overrides.csv").write_text("candidate,label,marks,reason\nnobody,1a,1,why\n")
    reply = released.do("mark")
    assert reply.status_code == 400
    assert "is not a candidate" in reply.text
    assert ann.get("/feedback").status_code == 200


def test_the_lecturer_sees_progress_and_the_markers_notes(sitting, ann, box):
    ann.get()
    ann.save({box: "1 or 2"})
    ann.hand_in()
    sitting.tab("bob").get()
    sitting.do("mark")
    page = sitting.see().text
    assert re.findall(r"<li><b>(\d)</b>", page) == ["3", "2", "1", "1", "1"]
    assert re.findall(r"^\s*(Handed in|Writing|Not opened)", page, re.M) == ["Handed in", "Writing", "Not opened"]
    assert "No script, and so no mark, for bob, cat" in page


def test_the_lecturers_page_leads_to_the_desk_whose_decisions_are_marked(sitting, ann, box, clock):
    ann.save({box: "two hundred or so"})
    clock.set("11:00")
    assert f'href="{sitting.lecturer_url}/desk/"' in sitting.see().text
    assert "two hundred or so" in sitting.see("/desk/queries").text
    label = sitting.key.asks[0].label
    sitting.do("desk/box", candidate="ann", label=label, text=sitting.model_answers("ann")[box])
    assert sitting.do("desk/finish").status_code == 303
    assert sitting.site.feedback.latest().totals == {"ann": sitting.key.asks[0].marks}
    assert sitting.client.get(f"/lecturer/{sitting.store.secrets['ann']}/desk/").status_code == 404
