import time
from datetime import UTC, datetime

import pytest

from solvers.core import TriposError
from tripos.web.serve.controls import apply_options
from tripos.web.times import full_time, read_time, typed_time

NINE = datetime(2031, 6, 2, 9, tzinfo=UTC).timestamp()


@pytest.fixture
def london(monkeypatch):
    if not hasattr(time, "tzset"):
        pytest.skip("the time zone cannot be set")
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "GMT0BST,M3.5.0/1,M10.5.0")
        time.tzset()
        yield
    time.tzset()


@pytest.mark.parametrize(
    "text",
    ["2031-06-02 10:00", "2031-06-02T09:00Z", "2031-06-02T14:30:00+05:30", "10:00", "9:00z", "10 am", "10.00 a.m."],
)
def test_a_time_is_local_unless_it_has_an_offset(london, text):
    assert read_time(text, NINE - 3600) == NINE
    assert full_time(NINE) == "Mon 2 Jun 2031, 10:00 (UTC+01:00)"


@pytest.mark.parametrize(("text", "hours"), [("1.30 pm", 3.5), ("12:00 PM", 2), ("2031-06-02 12:30am", -9.5)])
def test_a_time_may_be_on_the_twelve_hour_clock(london, text, hours):
    assert read_time(text, NINE) == NINE + 3600 * hours


@pytest.mark.parametrize("text", ["2031-06-02", "09.30", "2/6/2031 09:00", "25:00", "0001-01-01 00:00", "13:00 pm"])
def test_a_doubtful_time_is_refused(text):
    with pytest.raises(TriposError, match="is not a time"):
        read_time(text, NINE)


@pytest.mark.parametrize("text", ["2031-03-30 01:30", "2031-10-26 01:30"])
def test_a_time_when_the_clocks_change_needs_an_offset(london, text):
    with pytest.raises(TriposError, match="clocks change"):
        read_time(text, NINE)
    exact = read_time(f"{text}+00:00", NINE)
    assert read_time(typed_time(exact), NINE) == exact


def test_repeating_the_command_does_not_undo_the_page(start):
    sitting = start()
    apply_options(sitting.store, sitting.key, None, None, ["bob=10"])
    sitting.do("times", closes="2031-06-02 11:30")
    sitting.do("extra", candidate="BOB", minutes=20)
    again = start()
    notes = again.notes + apply_options(again.store, again.key, None, None, ["bob=10"])
    assert [note.split()[0] for note in notes] == ["--closes", "--extra"]
    assert typed_time(again.store.timetable().deadline("bob")) == "2031-06-02 11:50"
    apply_options(again.store, again.key, None, "2031-06-02 12:00", ["bob=0"])
    assert typed_time(again.store.timetable().deadline("bob")) == "2031-06-02 12:00"


def test_an_old_page_changes_only_the_time_that_was_edited(sitting):
    sitting.do("times", closes="2031-06-02 11:30")
    sitting.do("times", opens="2031-06-02 08:00", closes="2031-06-02 11:00", closes_was="2031-06-02 11:00")
    timetable = sitting.store.timetable()
    assert [typed_time(timetable.opens), typed_time(timetable.closes)] == ["2031-06-02 08:00", "2031-06-02 11:30"]


@pytest.mark.parametrize(
    ("action", "data", "message"),
    [
        ("times", {"closes": "2031-06-02 08:00"}, "must open before it closes"),
        ("times", {"opens": "2031-06-02 08:00", "closes": "soon"}, "is not a time"),
        ("extra", {"candidate": "dan", "minutes": 5}, "is not a candidate"),
        ("extra", {"candidate": "ann", "minutes": -5}, "whole number of minutes"),
    ],
)
def test_a_bad_change_is_explained_and_leaves_no_trace(sitting, action, data, message):
    before = sitting.store.events()
    reply = sitting.do(action, **data)
    assert reply.status_code == 400
    assert message in reply.text
    assert sitting.store.events() == before
