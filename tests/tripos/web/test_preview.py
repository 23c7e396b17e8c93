import subprocess
import sys
from pathlib import Path

import pytest

from tripos.web.preview.app import preview_app, preview_path
from tripos.web.preview.sheet import Choice, draw
from tripos.web.preview.watching import stamp


def test_the_page_follows_saves_shows_an_error_and_recovers(cli, page, expect, sound):
    cli("new", "cantilever")
    file, helper = Path("cantilever.py"), Path("factors.py")
    source = "from factors import ARM\n" + file.read_text("utf-8").replace("**2 / 2", "**2 / ARM")
    file.write_text(source, "utf-8")
    helper.write_text("ARM = 2")
    flags = ["--watch", "--reference", "--set", "load=20", "--port", "0", "--no-open"]
    with subprocess.Popen([sys.executable, "-m", "tripos", "solve", file, *flags], stdout=subprocess.PIPE) as process:
        try:
            page.goto(process.stdout.readline().decode().split()[3])
            # 20 × 2.5²/2
            expect(page.locator("main")).to_contain_text("62.5")
            sound(page)
            helper.write_text("ARM = 4")
            expect(page.locator("main")).to_contain_text("31.25")
            file.write_text(source.replace("g.modulus", "g.modulas"), "utf-8")
            expect(page.locator(".problem")).to_contain_text("cantilever.py, line 14")
            file.write_text(source.replace("A steel cantilever", "A <b>balcony</b>"), "utf-8")
            expect(page.locator("h1")).to_have_text("A <b>balcony</b>")
            page.goto("about:blank")
        finally:
            process.terminate()
    assert process.returncode == 0


def test_only_the_printed_address_shows_the_question(tmp_path):
    client = preview_app(Choice(str(tmp_path / "q.py")), "right").test_client()
    assert client.get(preview_path("wrong")).status_code == 404
    assert client.get(preview_path("right") + "version", headers={"Host": "elsewhere.example"}).status_code == 400
    assert "script-src 'self'" in client.get(preview_path("right") + "version").headers["Content-Security-Policy"]


@pytest.mark.parametrize(("source", "patience", "told"), [("while True: pass", 1, "loop"), ("exit()", 30, "exit()")])
def test_a_file_that_never_finishes_is_reported(tmp_path, source, patience, told):
    (tmp_path / "q.py").write_text(source)
    assert told in draw(Choice(str(tmp_path / "q.py")), patience)["error"]


def test_a_picture_is_watched_and_an_editors_scratch_file_is_not(tmp_path):
    (tmp_path / "pictures").mkdir()
    before = stamp(tmp_path / "q.py")
    (tmp_path / ".#q.py").write_text("x")
    assert stamp(tmp_path / "q.py") == before
    (tmp_path / "pictures/site.JPG").write_text("x")
    assert stamp(tmp_path / "q.py") != before


def test_flags_that_do_not_go_together(cli):
    assert "tripos new NAME --from ID" in cli("solve", "flitch-beam", "--watch", "--reference").error
    assert "Leave out" in cli("solve", "q.py", "--watch", "--json").error
    assert "go with --watch" in cli("solve", "flitch-beam", "--no-open").error
