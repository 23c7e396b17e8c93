import io
import re
import sqlite3
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import numpy
import pytest

AREA, SERVICE, HAND = "Q1(a)(i)", "Q1(e)(i)", "Q1(c) hand"
GRADEBOOK = "ID number,Grade,Maximum grade\nC1,,20\nC2,,20\n"


def test_a_provisional_total_reaches_no_gradebook_until_a_person_has_looked(hall, seat, cli, tmp_path):
    cli("scan", hall.folder, hall.saved("pile.pdf", *hall.written("C1"), *hall.written("C2", {SERVICE: "987"})))
    (tmp_path / "book.csv").write_text(GRADEBOOK)
    marked = cli("mark", hall.folder, "--gradebook", "book.csv", "--json").json["candidates"]
    assert [(each["provisional"], each["waiting"]) for each in marked.values()] == [(False, []), (True, [SERVICE])]
    # Of the 20 marks, 4 are given by hand.
    assert [row["Grade"] and float(row["Grade"]) for row in hall.rows("marks/gradebook.csv")] == [16, ""]
    assert [row["candidate"] for row in hall.rows("marks/mail-merge.csv")] == ["C1"]
    assert hall.marks()["C2"]["status"] == "provisional"
    assert "Provisional" in (hall.folder / "marks/feedback/C2.html").read_text("utf-8")

    seat.do("box", candidate="C2", label=SERVICE, text=hall.model["C2"][SERVICE])
    # The decision outlasts a second scan of the page.
    cli("scan", hall.folder, hall.saved("again.png", numpy.rot90(hall.written("C2", {SERVICE: "987"})[1], 2)))
    cli("mark", hall.folder, "--gradebook", "book.csv")
    assert [float(row["Grade"]) for row in hall.rows("marks/gradebook.csv")] == [16, 16]
    assert (hall.folder / "marks/feedback/C2.html").read_text("utf-8").count("data:image/jpeg") >= 11


def test_a_page_without_its_code_is_placed_by_hand_and_read_any_way_up(hall, seat, cli):
    first, second = hall.written("C1")
    first[100:230, 990:1120] = 90
    loose = numpy.full_like(first, 255)
    loose[500:505, 300:900] = 0
    cli("scan", hall.folder, hall.saved("pile.pdf", second, numpy.rot90(first, 2), loose))
    assert seat.result("C1").waiting[AREA] == "missing"
    sheet, working = seat.addresses("pages", "/pages/")[:2]
    assert "not a candidate" in seat.do(sheet, candidate="C77", page=1).text
    seat.do(sheet, candidate="c1", page=1)
    assert (seat.result("C1").score, seat.result("C1").provisional) == (16, False)
    assert "Working of C1" in seat.see(working)
    seat.do(working, neighbour="C1")
    pictures = seat.addresses(seat.hand_url("C1"), "/picture/")
    assert [seat.get(each).mimetype for each in pictures] == ["image/jpeg"] * 3
    assert "Every page is accounted for" in seat.see("pages")


def test_a_page_that_was_never_handed_in_counts_as_blank_once_a_person_says_so(hall, seat, cli):
    cli("scan", hall.folder, hall.saved("one.png", hall.written("C1")[0]))
    assert seat.result("C1").provisional
    seat.do("missing", page="2 C1")
    assert not seat.result("C1").provisional
    assert seat.result("C1").marks[SERVICE].verdict == "blank"
    seat.do("hand/1/c")
    assert seat.result("C1").own.hand == {HAND: 0}


def test_equal_unreadable_texts_are_settled_at_once_and_undone_at_once(hall, seat, cli):
    rows = {who: {AREA: "<i>five</i> or so"} for who in ("C1", "C2")} | {"C3": {AREA: "5 or 6"}}
    cli("mark", hall.folder, hall.sheet("typed.csv", rows))
    assert "<i>five" not in seat.see("queries")
    both, other = seat.addresses("queries", "/unreadable/")
    seat.do(both, text=hall.model["C1"][AREA])
    seat.do(other, marks="0,5", reason="One of them is right.")
    assert [seat.result(who).marks[AREA].verdict for who in rows] == ["correct", "wrong", "unreadable"]
    assert seat.result("C3").marks[AREA].score == 0.5
    assert seat.post(both, text="1").status_code == 409
    assert "which the examiner took as" in seat.see("feedback?candidate=C1")
    seat.do("undo", action=1)
    assert seat.addresses("queries", "/unreadable/") == [both]
    assert "Undone" in seat.see("history")


def test_a_box_that_nearly_everyone_got_wrong_is_shown_with_their_common_answer(hall, seat, cli):
    rows = {who: {SERVICE: f"{1.37 * float(row[SERVICE]):.4g}"} for who, row in hall.model.items()} | {
        "C6": {SERVICE: "1"}
    }
    told = f"6 of 6 answers to {SERVICE} are wrong; 5 gave 1.37 times their key."
    assert told in cli("mark", hall.folder, hall.sheet("typed.csv", rows)).err
    assert told in seat.see("queries")
    seat.do("flag", flag=f"key {SERVICE}", marks=1, reason="Also fair.", **{"for": "common"})
    assert [seat.result(who).marks[SERVICE].score for who in rows] == [1, 1, 1, 1, 1, 0]
    assert "No query waits" in seat.see("queries")


def test_a_copying_flag_is_shown_until_it_has_been_looked_at(hall, seat, cli):
    cli("mark", hall.folder, hall.sheet("typed.csv", {"C1": hall.model["C2"], "C2": {}}))
    (flag,) = re.findall(r'name="flag" value="(.*?)"', seat.see("queries"))
    seat.do("flag", flag=flag, note="They swapped papers.")
    assert "No query waits" in seat.see("queries")
    assert "They swapped papers." in seat.see("queries")


def test_an_override_for_everyone_gives_way_to_ones_own_and_makes_no_absentee_present(hall, seat, cli):
    cli("mark", hall.folder, hall.sheet("typed.csv", {"C1": {AREA: ""}, "C2": {AREA: ""}}))
    assert "reason" in seat.post("override", label=AREA, marks=1, reason=" ").text
    assert "0 to 2" in seat.post("override", label=AREA, marks=3, reason="x").text
    seat.do("override", label=AREA, marks=2, reason="A misprint.")
    seat.do("override", candidate="C2", label=AREA, marks=1, reason="=1+1")
    marked = cli("mark", hall.folder, "--json").json["candidates"]
    assert {who: each["answers"][AREA]["score"] for who, each in marked.items()} == {"C1": 2, "C2": 1}
    assert [row["override"] for row in hall.rows("marks/verdicts.csv") if row["override"]] == ["A misprint.", "'=1+1"]


def test_a_conflict_with_the_lecturers_files_is_shown_and_holds_the_total_back(hall, seat, cli):
    cli("mark", hall.folder, hall.sheet("typed.csv", {"C1": {}, "C2": {}}))
    seat.do(seat.hand_url("C1"), marks=1, point=0, comment="Show the perimeter.")
    (hall.folder / "hand-marks.csv").write_text("candidate,Q1(c) hand\nC1,2\nC2,0.5\n")
    assert "has 2 in hand-marks.csv, but 1 at the desk" in cli("mark", hall.folder).err
    assert [hall.marks()[who][column] for who in ("C1", "C2") for column in ("status", HAND)] == [
        *("provisional", "1", "awaiting hand marks", "0.5")
    ]
    assert "provisional until you choose" in seat.see("queries")
    seat.do("conflict", candidate="C1", label=HAND, keep="desk")
    assert (seat.result("C1").hand_score, seat.result("C1").provisional) == (1, False)
    assert "Show the perimeter." in seat.see("feedback?candidate=C1")
    assert "Show the perimeter." in seat.see(seat.hand_url("C2"))
    seat.do("conflict", candidate="C1", label=HAND, keep="file")
    assert seat.result("C1").hand_score == 2


def test_hand_marking_shows_no_name_or_id_beside_a_scanned_answer(hall, seat, cli):
    cli("scan", hall.folder, hall.saved("pile.pdf", *hall.written("C1", {HAND: "sketch"})))
    page = re.sub(r'(?:href|src|action|content|value|d)="[^"]*"', "", seat.see("hand/1/c"))
    assert "The student's writing" in page
    assert not re.search(r"\bC1\b|Student A", page)


def test_a_script_typed_in_is_marked_with_no_file_and_no_scan(hall, seat, cli):
    assert "nothing to mark" in cli("mark", hall.folder).error
    assert "at most 200" in seat.post("box", candidate="C5", label=AREA, text="1" * 201).text
    for label, text in hall.model["C5"].items():
        seat.do("box", candidate="C5", label=label, text=text)
    upload = (io.BytesIO(b"ID number,Grade\nC5,\n"), "../../my grades.csv")
    assert "Out of" in seat.do("finish", gradebook=upload).text
    seat.do("finish", again="on", maximum=100)
    assert re.fullmatch(r"ID number,Grade\nC5,80(\.0+)?\n", seat.see("marks/gradebook.csv"))
    assert "has changed since" not in seat.see("finish")
    seat.do("box", candidate="C5", label=AREA, text="")
    assert "has changed since" in seat.see("finish")


def test_readings_are_not_taken_for_typed_answers_if_the_desks_folder_is_lost(hall, cli):
    cli("scan", hall.folder, hall.saved("pile.pdf", *hall.written("C1", {SERVICE: "987"})))
    cli("mark", hall.folder)
    (hall.folder / "desk").rename(hall.folder / "gone")
    assert "nothing to mark" in cli("mark", hall.folder).error


def test_the_desk_has_the_guards_of_the_other_sites(seat, hall, cli):
    cli("scan", hall.folder, hall.saved("one.png", hall.written("C1")[0]))
    for path in ("", "readings", "scripts", "feedback?candidate=C1", "marks/marks.csv", "picture/x"):
        assert seat.get(f"/desk/{'0' * 32}/{path}").status_code == 404
    assert seat.post(f"/desk/{'0' * 32}/box", candidate="C1", label=AREA, text="1").status_code == 404
    assert seat.desk.store.secret not in seat.see("/")
    assert seat.client.get(seat.url, headers={"Host": "example.com"}).status_code == 400
    assert seat.client.post(seat.url + "box", headers={"X-CSRF-Token": "x" * 43}).status_code == 403
    assert "default-src 'none'" in seat.get().headers["Content-Security-Policy"]
    picture = seat.addresses("script?candidate=C1", "part=")[0].partition("?")[0]
    for path in ("picture/..%2F..%2Fkey", "marks/..%2Fkey.json", f"{picture}?part=0,0,999,999", f"{picture}?part=nan"):
        assert seat.get(path).status_code == 404


def test_the_store_keeps_its_history_and_refuses_another_exam_or_a_later_format(hall, seat, cli):
    seat.do("box", candidate="C1", label=AREA, text="1")
    with closing(sqlite3.connect(hall.folder / "desk/desk.sqlite")) as database:
        with pytest.raises(sqlite3.IntegrityError, match="append-only"):
            database.execute("DELETE FROM decisions")
        database.rollback()
        key = hall.folder / "key.json"
        key.write_text(key.read_text("utf-8").replace("918273645", "1"), "utf-8")
        assert "different exam" in cli("mark", hall.folder).error
        assert "has been replaced" in seat.get().text
        database.execute("PRAGMA user_version = 2")
    assert "newer tripos" in cli("mark", hall.folder).error


def test_killing_the_desk_loses_no_acknowledged_decision(hall, cli):
    command = [sys.executable, "-m", "tripos", "desk", hall.folder, "--port", "0", "--no-open"]
    token = "t" * 43
    headers = {
        "Cookie": f"tripos_csrf={token}",
        "X-CSRF-Token": token,
        "Content-Type": "application/x-www-form-urlencoded",
    }
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as desk:
        try:
            url = urlsplit(re.search(r"http\S+", desk.stdout.readline())[0])
            for who, row in hall.model.items():
                for label, text in row.items():
                    with closing(HTTPConnection("127.0.0.1", url.port, timeout=60)) as connection:
                        form = urlencode({"candidate": who, "label": label, "text": text})
                        connection.request("POST", url.path + "box", form, headers)
                        assert connection.getresponse().status == 200
        finally:
            desk.kill()
    assert [each["score"] for each in cli("mark", hall.folder, "--json").json["candidates"].values()] == [16] * 6


def test_what_a_late_scan_shows_reopens_a_blank_and_a_nought_but_no_other_decision(hall, seat, cli):
    cli("mark", hall.folder, hall.sheet("typed.csv", {who: {SERVICE: ""} for who in ("C1", "C2")}))
    for who, text, marks in (("C1", "", 0), ("C2", "17", 1)):
        seat.do("box", candidate=who, label=SERVICE, text=text)
        seat.do(seat.hand_url(who), marks=marks)
    pages = [page for who in ("C1", "C2") for page in hall.written(who, {HAND: "sketch"})]
    cli("scan", hall.folder, hall.saved("late.pdf", *pages))
    assert (seat.result("C1").waiting, seat.result("C1").own.hand) == ({SERVICE: "rescanned"}, {})
    assert (seat.result("C2").waiting, seat.result("C2").own.hand) == ({}, {HAND: 1})
    seat.do("box", candidate="C1", label=SERVICE, text="")
    seat.do(seat.hand_url("C1"), marks=0)
    assert (seat.result("C1").waiting, seat.result("C1").own.hand) == ({}, {HAND: 0})


def test_taking_the_files_mark_keeps_the_comment(hall, seat, cli):
    cli("mark", hall.folder, hall.sheet("typed.csv", {"C1": {}}))
    seat.do(seat.hand_url("C1"), marks="1,5", comment="Label the axes.")
    (hall.folder / "hand-marks.csv").write_text("candidate,Q1(c)\nC1,1\n")
    seat.do("conflict", candidate="C1", label=HAND, keep="file")
    own = seat.result("C1").own
    assert (own.hand, own.notes[HAND].comment, own.conflicts) == ({HAND: 1}, "Label the axes.", [])
