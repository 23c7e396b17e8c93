from dataclasses import replace

from tripos.web.practice.app import practice_app


def test_an_attempt_keeps_its_data_when_the_ranges_change(press, key, cantilever, history, client_for, verdicts):
    press("check-a", m=key()["m"])
    later = client_for(practice_app([replace(cantilever, ranges={"length": [9.5]})], history))
    assert verdicts(later.get("/questions/cantilever/1").text)["m"] == "correct"
    assert "9.5" in later.get("/questions/cantilever/2").text
