"""No tab of a question or a mock paper erases what another has saved."""

import json
import re
import threading

import pytest

from tripos.web.boxes import answer_boxes


@pytest.fixture
def mock(history):
    return f"/mock/{history.add_paper([('cantilever', 1)], 30)}"


@pytest.mark.parametrize("scripts", [True, False])
def test_a_second_tab_erases_nothing(app, serve, new_page, another_tab, history, expect, scripts):
    first, address = new_page(java_script_enabled=scripts), f"{serve(app)}/questions/cantilever/1"
    first.goto(address)
    first.locator("#open-c").click()
    expect(first.get_by_label("Buckling.")).to_be_visible()
    second = another_tab(first, address)
    for tab, point, prompt, name in (
        (first, "Buckling.", "Greatest moment", "m"),
        (second, "Deflection.", "Greatest shear", "v"),
    ):
        tab.get_by_label(point).check()
        tab.get_by_label(prompt).fill("17")
        tab.locator("#check-a").click()
        expect(tab.locator(f"#q1-{name}-verdict")).to_contain_text("Not right")
    work = history.work("cantilever", 1)
    assert ([work.typed["m"], work.typed["v"]], work.ticks) == (["17", "17"], {"c": [0, 1]})


def test_handing_in_from_an_older_tab_erases_nothing(app, serve, page, another_tab, mock, key, expect):
    address = serve(app) + mock
    older, newer = another_tab(page, address), another_tab(page, address)
    with newer.expect_response(lambda reply: "q1-m" in (reply.request.post_data or "") and "reading" not in reply.url):
        newer.get_by_label("Greatest moment").fill(f"{key()['m']:.4g}")
    older.get_by_role("button", name="Hand in").click()
    expect(older.locator(".totals")).to_contain_text("2 of 6")


@pytest.mark.parametrize("tab_closed", [False, True])
def test_what_reaches_a_mock_too_late_is_shown_but_not_marked(
    app, serve, page, another_tab, cut_off, history, mock, key, expect, tab_closed
):
    address, answer = serve(app) + mock, f"{key()['m']:.4g}"
    tab = another_tab(page, address)
    cut_off(tab)
    tab.get_by_label("Greatest moment").fill(answer)
    history.clock.now += 3600
    if tab_closed:
        tab.close()
        tab = another_tab(page, address)
    else:
        cut_off(tab, False)
    expect(tab.get_by_text(f"Q1(a)(i) {answer}")).to_be_visible()
    expect(tab.locator(".totals")).to_contain_text("0 of 6")


def test_a_paste_over_the_limit_is_not_cut(app, serve, page, expect):
    page.goto(f"{serve(app)}/questions/cantilever/1")
    page.get_by_label("Greatest moment").focus()
    page.keyboard.insert_text("1" * 201)
    expect(page.get_by_text("201 characters, and the limit is 200")).to_be_visible()


@pytest.mark.parametrize("kind", ["question", "mock"])
def test_a_save_that_lands_while_a_page_is_drawn_cannot_part_its_boxes_from_its_state(
    app, client, client_for, history, monkeypatch, kind
):
    path = f"/mock/{history.add_paper([('cantilever', 1)], 30)}" if kind == "mock" else "/questions/cantilever/1"
    client.post(path, data={"q1-m": "1"})
    saver = threading.Thread(target=lambda: client_for(app).post(path, data={"q1-m": "17"}))

    def draw_as_a_save_arrives(*arguments, **options):
        saver.start()
        saver.join(0.5)
        return answer_boxes(*arguments, **options)

    monkeypatch.setattr(f"tripos.web.practice.{kind}_pages.answer_boxes", draw_as_a_save_arrives)
    page = client.get(path).text
    saver.join()
    state = json.loads(re.search(r"data-state='(.*?)'", page)[1])
    assert re.search(r'name="q1-m" type="text" value="(.*?)"', page)[1] == state["answers"]["q1-m"]["text"] == "1"
    assert history.work("cantilever", 1).typed == {"m": "17"}
