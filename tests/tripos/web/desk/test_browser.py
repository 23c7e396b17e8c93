import csv

import numpy

from tripos.web.desk.app import desk_app

SERVICE, VERDICT = "Q1(e)(i)", "Q1(e)(ii)"


def test_from_a_scanned_pdf_to_a_filled_gradebook_by_keyboard_alone(
    hall, seat, cli, serve, page, expect, serious_violations, tmp_path
):
    sketches = {f"Q1({letter}) hand": "sketch" for letter in "cde"}
    wrong_tick = next(t.option for t in hall.regions[VERDICT].ticks if t.option != hall.model["C2"][VERDICT])
    first, second = (
        hall.written("C1", sketches | {SERVICE: "987"}),
        hall.written("C2", sketches | {VERDICT: wrong_tick}),
    )
    first[0][100:230, 990:1120] = 90
    cli("scan", hall.folder, hall.saved("pile.pdf", second[1], first[0], numpy.rot90(first[1], 2), second[0]))
    (tmp_path / "book.csv").write_text("ID number,Grade,Maximum grade\nC1,,100\nC2,,100\nC3,,100\n")
    keys, seen = page.keyboard, set()
    # The browser takes a moment to start catching these, and a key can be pressed sooner.
    page.on("filechooser", lambda _chooser: None)

    def arrive(heading):
        expect(page.locator("h1")).to_contain_text(heading)
        page.wait_for_load_state()
        expect(page.locator("main :focus")).to_have_count(1)
        if heading not in seen:
            assert serious_violations(page) == [], heading
        seen.add(heading)

    def press(key, heading):
        with page.expect_navigation():
            keys.press(key)
        arrive(heading)

    page.goto(serve(desk_app(seat.desk)) + seat.url)
    arrive("Footings")
    press("Enter", "Pages")
    press("Enter", "pile.pdf, page 2")
    keys.type("C1")
    keys.press("Tab")
    keys.press("ArrowDown")
    keys.press("Tab")
    press("Enter", "Pages")

    press("Enter", "Readings")
    expect(page.locator(".row")).to_have_count(2)
    keys.type(f"{hall.model['C1'][SERVICE]} or 1\n")
    keys.press("Enter")
    expect(page.locator('[data-state="saved"]')).to_have_count(1)
    press("Enter", "Readings")
    press("Enter", "Queries")
    keys.type(hall.model["C1"][SERVICE])
    press("Enter", "Queries")

    press("Enter", "Hand marking")
    press("Enter", "Q1(c): script 1 of 2")
    keys.type("0")
    press("Enter", "Q1(c): script 2 of 2")
    press("u", "Q1(c): script 1 of 2")
    keys.type("1cLabel 2 perimeters.")
    press("Enter", "Q1(c): script 2 of 2")
    keys.type("2q")
    expect(page.locator("textarea")).to_have_value("Label 2 perimeters.")
    press("Enter", "Hand marking")
    for part, typed in (("d", "a"), ("e", "m0.5")):
        press("Enter", f"Q1({part})")
        for heading in (f"Q1({part})", "Hand marking"):
            keys.type(typed)
            press("Enter", heading)

    press("Enter", "Finish")
    with page.expect_file_chooser() as chooser:
        keys.press("Space")
    chooser.value.set_files(tmp_path / "book.csv")
    keys.press("Tab")
    seen.remove("Finish")
    press("Enter", "Finish")
    with page.expect_download() as download:
        keys.press("Enter")
    with download.value.path().open(newline="") as file:
        grades = [row["Grade"] and float(row["Grade"]) for row in csv.DictReader(file)]
    # 16 for the boxes, less 1 for the wrong tick, and 1 + 1 + 0.5 by hand, out of 20.
    assert grades == [92.5, 87.5, ""]


def test_a_script_is_typed_in_and_a_failed_save_is_never_shown_as_saved(
    hall, seat, serve, new_page, expect, serious_violations, overflow
):
    page, url = new_page(), serve(desk_app(seat.desk)) + seat.url
    page.goto(url + "scripts")
    page.get_by_label("Open a script").fill("student c")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("C3, Student C")
    page.wait_for_load_state()
    expect(page.locator("#box-1-1")).to_be_focused()
    first, second = list(hall.model["C3"].values())[:2]
    page.keyboard.type(f"{first}\n")
    expect(page.locator('[data-state="saved"]')).to_have_count(1)
    page.route("**/box", lambda route: route.abort())
    page.keyboard.type(f"{second}\n")
    expect(page.locator('[data-state="failed"]')).to_contain_text("NOT SAVED")
    page.unroute("**/box")
    page.console_errors.clear()
    page.locator("#onward").click()
    expect(page.locator("#box-1-2")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator('[data-state="saved"]')).to_have_count(2)
    assert seat.result("C3").score == 3
    phone = new_page("phone")
    for screen in ("scripts", "script?candidate=C3", "history", "hand", "hand/1/c", "finish"):
        phone.goto(url + screen)
        assert (serious_violations(phone), overflow(phone)) == ([], 0), screen
