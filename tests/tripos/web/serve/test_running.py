"""What can happen while an exam runs, in Chromium."""

import io
import re

import pytest
from PIL import Image

from generator.key import read_key

SAVED = "#save-state"


@pytest.fixture
def paper(page, another_tab, address, ann):
    return another_tab(page, address + ann.url)


@pytest.fixture
def lecturer(page, another_tab, address, sitting):
    return another_tab(page, address + sitting.lecturer_url)


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name).first.click()


def test_what_is_typed_offline_outlives_its_tab(sitting, paper, page, another_tab, cut_off, box, expect):
    address = paper.url
    cut_off(paper)
    paper.locator(f"#{box}").fill("12.5")
    expect(paper.locator(SAVED)).to_have_text("Not saved")
    # A closing page's last request escapes the browser's interception.
    sitting.store.database.rows("PRAGMA query_only = ON")
    paper.close()
    page.wait_for_timeout(500)
    sitting.store.database.rows("PRAGMA query_only = OFF")
    again = another_tab(page, address)
    expect(again.locator(f"#{box}")).to_have_value("12.5")
    expect(again.locator(SAVED)).to_have_text("All saved")
    assert list(sitting.store.script("ann").values()) == ["12.5"]
    assert again.evaluate("localStorage.length") == 0


def test_an_old_draft_never_silently_replaces_a_later_answer(
    sitting, ann, paper, page, another_tab, cut_off, box, expect
):
    address = paper.url
    cut_off(paper)
    paper.locator(f"#{box}").fill("1")
    ann.save({box: "2"})
    paper.close()
    again = another_tab(page, address)
    expect(again.get_by_text("Another tab was left with 1")).to_be_visible()
    expect(again.locator(SAVED)).to_have_text("Not saved")
    assert list(sitting.store.script("ann").values()) == ["2"]


@pytest.mark.parametrize(("choice", "counted"), [("Accept", ["12.5"]), ("Decline", [])])
@pytest.mark.parametrize("tab_closed", [False, True])
def test_a_late_answer_is_kept_for_the_lecturer(
    sitting, paper, lecturer, page, another_tab, cut_off, clock, box, expect, sound, choice, counted, tab_closed
):
    address = paper.url
    cut_off(paper)
    paper.locator(f"#{box}").fill("12.5")
    expect(paper.locator(SAVED)).to_have_text("Not saved")
    clock.set("11:00:05")
    if tab_closed:
        paper.close()
        paper = another_tab(page, address)
    else:
        cut_off(paper, False)
        expect(paper.get_by_role("alert")).to_contain_text("kept, marked late")
        paper.get_by_role("link", name="See your receipt").click()
    expect(paper.get_by_role("region", name="Arrived late")).to_contain_text("12.5")
    assert sitting.store.scripts() == {}
    lecturer.reload()
    expect(lecturer.get_by_role("form", name="Late answers")).to_contain_text(re.compile(r"11:00:05[\s\S]*12.5"))
    sound(lecturer)
    press(lecturer, f"{choice} the late answers of ann")
    expect(lecturer.get_by_role("form", name="Late answers")).to_have_count(0)
    assert list(sitting.store.script("ann").values()) == counted


def test_a_paste_over_the_limit_is_neither_cut_nor_called_saved(sitting, paper, box, expect):
    paper.locator(f"#{box}").focus()
    paper.keyboard.insert_text("1" * 250)
    expect(paper.get_by_text("250 characters, and the limit is 200")).to_be_visible()
    expect(paper.locator(f"#{box}")).to_have_value("1" * 250)
    expect(paper.locator(SAVED)).to_have_text("Not saved")
    paper.locator(f"#{box}").fill("11")
    expect(paper.locator(SAVED)).to_have_text("All saved")
    assert list(sitting.store.script("ann").values()) == ["11"]


def test_prose_and_a_photograph_reach_the_desk_and_the_feedback(sitting, ann, paper, lecturer, clock, expect, sound):
    space, photo, exif = sitting.site.papers.spaces[0], io.BytesIO(), Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "Maker of the phone"
    Image.new("RGB", (3000, 1500), "grey").save(photo, "JPEG", exif=exif)
    paper.locator(f"#{space.field}").fill("It hogs.\n<b>So</b> steel goes on top.")
    paper.locator(f"#{space.photos_field}-file").set_input_files([
        {"name": "sketch.jpg", "mimeType": "image/jpeg", "buffer": photo.getvalue()},
        {"name": "notes.png", "mimeType": "image/png", "buffer": b"<svg onload=alert(1)>"},
    ])  # fmt: skip
    expect(paper.get_by_text("notes.png was not sent")).to_be_visible()
    expect(paper.get_by_role("img", name="Photograph 1")).to_be_visible()
    sound(paper)
    paper.get_by_role("link", name="Review and hand in").click()
    expect(paper.get_by_text("<b>So</b> steel")).to_be_visible()
    press(paper, "Hand in")
    (kept,) = sitting.store.folder.glob("photos/*")
    assert (Image.open(kept).size, b"Maker" in kept.read_bytes()) == ((1000, 2000), False)

    lecturer.goto(f"{lecturer.url}/desk/hand/{space.number}/{space.letter}")
    expect(lecturer.get_by_text("<b>So</b> steel")).to_be_visible()
    expect(lecturer.locator("img.space")).to_have_js_property("naturalHeight", 2000)
    clock.set("11:00")
    assert [sitting.do(action).status_code for action in ("mark", "release")] == [303, 303]
    feedback = ann.get("/feedback").text
    assert "It hogs.\n&lt;b&gt;So" in feedback
    assert "data:image/jpeg" in feedback


def test_a_deferred_candidate_has_a_window_of_their_own(sitting, lecturer, clock, box, expect, sound):
    cat = sitting.tab("cat")
    sitting.do("announce", text="In Q1, ignore the wall.")
    lecturer.get_by_role("link", name="cat", exact=True).click()
    lecturer.get_by_label("Their opening time").fill("2 pm")
    lecturer.get_by_label("Their closing time").fill("16:00")
    press(lecturer, "Set their times")
    expect(lecturer.get_by_text("Waiting")).to_be_visible()
    sound(lecturer)
    sitting.do("extra", candidate="cat", minutes=10)
    assert "wall" not in cat.get().text
    for time, status in {"10:30": 403, "13:59": 403, "14:00": 200, "16:09": 200, "16:10": 403}.items():
        clock.set(time)
        assert cat.save({box: time}).status_code == status
    assert list(sitting.store.script("cat").values()) == ["16:09"]


def test_a_replaced_link_stops_working_and_loses_nothing(start, sitting, ann, lecturer, box, expect):
    ann.save({box: "12.5"})
    lecturer.get_by_role("link", name="ann", exact=True).click()
    press(lecturer, "Replace this link")
    assert ann.get().status_code == 200
    press(lecturer, "Yes, do it")
    secret = lecturer.locator("#their-link").inner_text().split("/")[-1]
    assert secret in (sitting.store.folder / "links.csv").read_text("utf-8")
    assert [ann.get().status_code, ann.save({box: "1"}).status_code] == [404, 404]
    lecturer.get_by_role("link", name="All candidates").click()
    press(lecturer, "Replace this page's address")
    press(lecturer, "Yes, do it")
    expect(lecturer.get_by_role("heading", name="Candidates")).to_be_visible()
    restarted = start()
    assert [restarted.client.get(url).status_code for url in (ann.url, sitting.lecturer_url)] == [404, 404]
    assert 'value="12.5"' in restarted.client.get(f"/paper/{secret}").text


def test_a_late_candidate_is_added_without_a_restart(sitting, lecturer, cli, box, expect, tmp_path):
    lecturer.get_by_text("Add a late candidate").click()
    lecturer.get_by_label("New ID").fill("dan")
    lecturer.get_by_label("Name", exact=True).fill("Student D")
    press(lecturer, "Add")
    lecturer.goto(lecturer.locator("#their-link").inner_text())
    lecturer.locator(f"#{box}").fill("7")
    expect(lecturer.locator(SAVED)).to_have_text("All saved")
    assert "already has a paper" in sitting.do("add", candidate="DAN").text
    (tmp_path / "more.csv").write_text("id,name\neve,Student E\n")
    cli("generate", "--add", "--roster", "more.csv", "--out", sitting.folder, "--no-pdf")
    assert "Student E" in sitting.see().text
    assert sitting.tab("eve").save({box: "8"}).status_code == 200
    assert [paper.id for paper in read_key(sitting.folder).candidates] == ["ann", "bob", "cat", "dan", "eve"]
    assert sitting.store.secrets["eve"] in (sitting.store.folder / "links.csv").read_text("utf-8")


def test_extra_time_for_a_list_and_an_announcement_reach_an_open_paper(sitting, paper, lecturer, wake, expect, sound):
    for names in ("ann, nobody", "ANN\nbob; cat"):
        assert sitting.store.timetable().extra_minutes("ann") == 0
        lecturer.get_by_label("Candidate's ID, or a list").fill(names)
        lecturer.get_by_label("Extra minutes").fill("15")
        press(lecturer, "Set extra time")
    assert [sitting.store.timetable().extra_minutes(who) for who in ("ann", "bob", "cat")] == [15] * 3
    lecturer.get_by_label("Message for every open paper").fill("Take <i>g</i> as 10.")
    press(lecturer, "Announce")
    paper.locator("#review").scroll_into_view_if_needed()
    wake(paper)
    expect(paper.get_by_role("alert")).to_contain_text("Take <i>g</i> as 10.")
    expect(paper.get_by_role("alert")).to_be_in_viewport()
    expect(paper.get_by_role("timer")).to_contain_text("1:14:")
    sound(paper)
    paper.get_by_role("button", name="Got it").click()
    expect(paper.get_by_role("region", name="Announcements")).to_contain_text("as 10.")


def test_the_lecturers_page_keeps_itself_fresh_and_can_be_searched(sitting, address, ann, page, clock, box, expect):
    page.clock.install()
    page.goto(address + sitting.lecturer_url)
    page.get_by_label("Closing time").fill("half typed")
    page.get_by_label("Search").fill("nguyen")
    rows = page.locator("tbody tr:visible")
    expect(rows).to_have_count(1)
    ann.get()
    page.clock.fast_forward("00:31")
    expect(rows).to_contain_text("Connected")
    clock.set("10:05")
    page.clock.fast_forward("00:31")
    expect(rows).to_contain_text(re.compile(r"Disconnected\s*since 2 Jun 10:00"))
    page.get_by_label("Search").fill("connected")
    expect(rows).to_have_count(0)
    expect(page.get_by_label("Closing time")).to_have_value("half typed")


def test_a_time_that_would_end_the_exam_at_once_is_asked_about(sitting, ann, lecturer, expect, sound):
    lecturer.get_by_label("Opening time").fill("")
    lecturer.get_by_label("Closing time").fill("01:30")
    press(lecturer, "Set the times")
    expect(lecturer.get_by_text("This ends the exam at once for ann, bob, cat")).to_contain_text("01:30")
    sound(lecturer)
    lecturer.get_by_role("link", name="No, go back").click()
    assert ann.save({}).json["seconds"] == 3600
    lecturer.get_by_label("Closing time").fill("1.30 pm")
    press(lecturer, "Set the times")
    assert ann.save({}).json["seconds"] == 3.5 * 3600


@pytest.mark.parametrize(("minutes", "warning"), [(10, "already run out"), (60, "after feedback has been released")])
def test_spent_time_and_reopening_released_papers_are_asked_about(released, lecturer, clock, expect, minutes, warning):
    clock.set("11:20")
    lecturer.get_by_label("Candidate's ID").fill("ann")
    lecturer.get_by_label("Extra minutes").fill(str(minutes))
    press(lecturer, "Set extra time")
    expect(lecturer.get_by_text(warning)).to_be_visible()
    assert (released.store.timetable().extra_minutes("ann"), released.store.timetable().released) == (0, True)
    press(lecturer, "Yes, do it")
    assert released.store.timetable().extra_minutes("ann") == minutes
    assert released.store.timetable().released == (minutes == 10)


def test_a_full_disk_is_shown_everywhere_and_loses_nothing(sitting, paper, lecturer, wake, expect, caplog):
    database, space = sitting.store.database, sitting.site.papers.spaces[0]
    database.rows("PRAGMA max_page_count = 1")
    paper.locator(f"#{space.field}").fill("word " * 1900)
    wake(paper)
    expect(paper.get_by_role("alert")).to_contain_text("disk is full")
    expect(paper.locator(SAVED)).to_have_text("Not saved")
    lecturer.reload()
    expect(lecturer.get_by_text("is full, and answers are not being saved")).to_be_visible()
    assert sitting.client.get("/health").status_code == 503
    assert caplog.text.count("is full") == 1
    assert sitting.tab("bob").get().status_code == 200
    database.rows("PRAGMA max_page_count = 1000000")
    expect(paper.locator(SAVED)).to_have_text("All saved")
    paper.wait_for_timeout(1000)
    assert sitting.client.get("/health").status_code == 200


@pytest.mark.parametrize("where", ["hand-marks.csv", "overrides.csv", "desk"])
def test_release_notices_marks_that_are_newer_than_the_marking(sitting, ann, lecturer, clock, box, expect, where):
    space, label = sitting.site.papers.spaces[0], sitting.key.asks[0].label
    ann.save({box: "111"})
    clock.set("11:00")
    sitting.do("mark")
    lecturer.reload()
    if where == "desk":
        sitting.do("desk/override", candidate="ann", label=label, marks=1, reason="Fair.")
    else:
        hand = f"candidate,Q{space.number}({space.letter})\nann,1\n"
        (sitting.folder / where).write_text(
            hand if "hand" in where else f"candidate,label,marks,reason\nann,{label},1,Fair\n"
        )
    press(lecturer, "Release feedback")
    expect(lecturer.get_by_role("alert")).to_contain_text("have changed since the marking")
    press(lecturer, "Mark the class")
    press(lecturer, "Release feedback")
    assert ann.get("/feedback").status_code == 200


@pytest.mark.parametrize("harm", ["feedback deleted", "marked again into its folder", "key damaged"])
def test_the_page_never_says_released_while_students_are_refused(released, ann, lecturer, expect, harm):
    expect(lecturer.get_by_text("Released", exact=True)).to_be_visible()
    feedback = released.store.folder / "marks/feedback/ann.html"
    if harm == "feedback deleted":
        feedback.unlink()
    else:
        (released.folder / "key.json" if harm == "key damaged" else feedback).write_text("other")
    lecturer.reload()
    assert ann.get("/feedback").status_code == 403
    expect(lecturer.get_by_text("Held back")).to_be_visible()
    expect(lecturer.get_by_text("Released", exact=True)).to_have_count(0)


def test_the_last_look_before_handing_in_shows_what_a_closed_tab_never_saved(sitting, paper, page, another_tab, expect):
    address, space = paper.url, sitting.site.papers.spaces[0]
    paper.locator(f"#{space.field}").fill("word " * 2100)
    paper.close()
    review = another_tab(page, f"{address}/hand-in")
    expect(review.get_by_role("alert")).to_contain_text(re.compile(r"not saved[\s\S]*Q1, Discussion or working"))


def test_release_asks_first_while_late_answers_are_unsettled(sitting, ann, lecturer, clock, box, expect):
    ann.save({box: "1"})
    clock.set("11:00")
    ann.save({box: "2"})
    press(lecturer, "Mark the class")
    press(lecturer, "Release feedback")
    expect(lecturer.get_by_text("not settled the late answers of ann")).to_be_visible()
    press(lecturer, "Yes, do it")
    assert ann.get("/feedback").status_code == 200


def test_a_refused_form_keeps_what_was_typed(sitting):
    assert ">ann, nobody</textarea>" in sitting.do("extra", candidate="ann, nobody", minutes=5).text
    assert 'value="teatime"' in sitting.do("window", candidate="ann", opens="teatime").text
