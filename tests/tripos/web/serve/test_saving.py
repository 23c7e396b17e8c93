import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tripos.web.saving import Change, Sent


def answers(sitting, candidate="ann"):
    return list(sitting.store.script(candidate).values())


def test_a_save_survives_a_restart(start, box):
    start().tab("ann").save({box: " 12.5 kN/m "})
    assert 'value="12.5 kN/m"' in start().tab("ann").get().text


def test_a_late_or_repeated_request_changes_nothing(sitting, ann, box):
    for sequence, text in [(2, "12"), (1, "1"), (2, "12")]:
        assert ann.save({box: text}, sequence).json["answers"][box] == {"text": "12", "revision": 1}
    assert answers(sitting) == ["12"]


def test_a_late_request_cannot_refill_a_box_that_was_emptied(sitting, ann, box):
    ann.save({box: ""}, sequence=2)
    ann.save({box: "1"}, sequence=1)
    assert answers(sitting) == [""]


def test_a_late_request_still_saves_a_box_that_no_later_one_had(sitting, ann):
    first, second, *_ = sitting.site.papers.fields
    ann.save({second: "2"}, sequence=2)
    ann.save({first: "1", second: "old"}, sequence=1)
    assert answers(sitting) == ["1", "2"]


def test_a_page_that_missed_a_reply_can_go_on_saving(sitting, ann, box):
    ann.save({box: "1"})
    ann.bases.clear()
    assert ann.save({box: "12"}).json["conflicts"] == []
    assert answers(sitting) == ["12"]


def test_a_stale_tab_overwrites_nothing_unseen(sitting, ann):
    first, second, *_ = sitting.site.papers.fields
    stale = sitting.tab("ann")
    ann.save({first: "new"})
    reply = stale.save({first: "old", second: "2"}).json
    assert reply["conflicts"] == [first]
    assert answers(sitting) == ["new", "2"]
    stale.bases[first] = reply["answers"][first]["revision"]
    assert stale.save({first: "chosen"}).json["conflicts"] == []
    assert ann.save({first: "new"}, sequence=1).json["conflicts"] == [first]
    assert answers(sitting) == ["chosen", "2"]


def test_saves_made_together_are_all_kept(sitting):
    work = [(who, ask.label) for who in sitting.store.candidates for ask in sitting.key.asks]
    with ThreadPoolExecutor(8) as pool:
        outcomes = list(
            pool.map(lambda job: sitting.store.save(job[0], Sent("p", 1, [Change(job[1], str(job), 0)])), work)
        )
    assert outcomes == ["saved"] * len(work)
    assert [sitting.store.script(who)[label] for who, label in work] == [str(job) for job in work]


def test_a_save_that_cannot_be_written_is_not_acknowledged(sitting, ann, box):
    sitting.store.database.rows("PRAGMA query_only = ON")
    assert ann.save({box: "1"}).status_code == 500
    sitting.store.database.rows("PRAGMA query_only = OFF")
    assert answers(sitting) == []
    assert ann.save({box: "1"}).status_code == 200


def test_an_acknowledged_save_is_committed_in_full(sitting, ann, box):
    ann.save({box: "1"})
    with closing(sqlite3.connect(sitting.store.database.path)) as other:
        assert other.execute("SELECT text FROM saves").fetchall() == [("1",)]
        assert other.execute("PRAGMA user_version").fetchone() == (2,)
    assert sitting.store.database.rows("PRAGMA synchronous")[0][0] == 2


@pytest.mark.parametrize("table", ["exam", "links", "saves", "events", "markings", "scripts", "secrets", "rulings"])
def test_the_record_is_append_only(released, table):
    with closing(sqlite3.connect(released.store.database.path)) as other:
        column = other.execute(f"SELECT * FROM {table}").description[-1][0]
        for statement in (f"DELETE FROM {table}", f"UPDATE {table} SET {column} = 1"):
            with pytest.raises(sqlite3.IntegrityError, match="append-only"):
                other.execute(statement)


@pytest.mark.parametrize(
    "fault", [{"sequence": "x"}, {"sequence": "9" * 30}, {"page": ""}, {"text:q9-nothing": "1", "base:q9-nothing": 0}]
)
def test_a_malformed_save_is_refused_whole(sitting, ann, box, fault):
    reply = ann.post("/save", **{"page": "a", "sequence": 1, f"text:{box}": "1", f"base:{box}": 0} | fault)
    assert reply.status_code == 400
    assert answers(sitting) == []


def test_answers_and_requests_are_limited_in_size(ann, box):
    assert [ann.save({box: "1" * length}).status_code for length in (400, 401, 300_000)] == [200, 400, 413]


def test_handing_in_gives_a_receipt_and_is_final(sitting, ann, box):
    ann.save({box: "12.5"})
    code = ann.code()
    for _ in range(2):
        assert ann.post("/hand-in", code=code).location == ann.url
    receipt = ann.get().text
    assert all(text in receipt for text in ("You have handed in", code, "12.5", sitting.key.asks[-1].label))
    assert code in sitting.see().text
    assert ann.save({box: "13"}).status_code == 403
    assert answers(sitting) == ["12.5"]


def test_a_code_belongs_to_one_candidates_answers(sitting, ann, box):
    bob = sitting.tab("bob")
    codes = []
    for tab, text in [(ann, "1"), (bob, "1"), (ann, "2"), (ann, "1")]:
        tab.save({box: text})
        codes.append(tab.code())
    assert len(set(codes)) == 3
    assert codes[0] == codes[3]


def test_only_the_answers_that_were_reviewed_are_handed_in(ann, box):
    code = ann.code()
    ann.save({box: "1"})
    assert ann.post("/hand-in", code=code).location.endswith("/hand-in?changed=1")
    assert ann.save({}).json["phase"] == "open"


def test_the_lecturer_can_reopen_a_paper_while_it_has_time(sitting, ann, clock, box):
    ann.hand_in()
    assert sitting.do("reopen", candidate="ann").status_code == 303
    assert ann.save({box: "1"}).status_code == 200
    ann.hand_in()
    clock.set("11:00")
    assert "Give extra time first" in sitting.do("reopen", candidate="ann").text


def test_what_is_saved_at_closing_gets_a_receipt(ann, clock, box):
    ann.save({box: "12.5"})
    code = ann.code()
    clock.set("11:00")
    receipt = ann.get().text
    assert all(text in receipt for text in ("These saved answers count", code, "12.5"))
