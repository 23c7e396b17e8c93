"""Who may send and see a photograph, and the rules for late answers."""

import io

import pytest
from PIL import Image

from tripos.web.serve import late, photos


def picture(kind="PNG", size=(40, 30), mode="RGB", colour="red"):
    content = io.BytesIO()
    Image.new(mode, size, colour).save(content, kind)
    return content.getvalue()


def send(tab, content):
    return tab.client.post(f"{tab.url}/photos", data=content, headers={"Accept": "application/json"})


def test_a_photograph_can_be_seen_and_used_by_its_owner_alone(sitting, ann):
    field, bob = sitting.site.papers.spaces[0].photos_field, sitting.tab("bob")
    name = send(ann, picture()).json["name"]
    assert ann.save({field: name}).status_code == 200
    assert [each.status_code for each in (ann.get(f"/photos/{name}"), sitting.see(f"/photos/{name}"))] == [200, 200]
    assert send(bob, picture()).json["name"] != name
    assert bob.get(f"/photos/{name}").status_code == 404
    assert [bob.save({field: text}).status_code for text in (name, "../../key")] == [400, 400]
    assert [bob.get(path).status_code for path in (f"/desk/picture/{name}", "/photos/..%2Fhand-in")] == [404, 404]
    secret = sitting.store.secrets["bob"]
    assert sitting.client.get(f"/lecturer/{secret}/desk/picture/{name}").status_code == 404


@pytest.mark.parametrize(
    ("content", "status", "message"),
    [
        (lambda: picture("GIF"), 400, "JPEG, PNG or WebP"),
        (lambda: picture("JPEG", (900, 900))[:1000], 400, "whole"),
        (lambda: b"", 400, "whole"),
        (lambda: picture("PNG", (6000, 6000), "1", 1), 400, "too many pixels"),
        (lambda: bytes(photos.LARGEST_BYTES + 1), 413, "15 MB"),
    ],
)
def test_a_bad_photograph_is_refused_with_its_cure(sitting, ann, content, status, message):
    reply = send(ann, content())
    assert (reply.status_code, message in reply.json["error"]) == (status, True)
    assert not list(sitting.store.folder.glob("photos/*"))


@pytest.mark.parametrize(("mode", "colour", "seen"), [("RGBA", (0, 0, 0, 0), 255), ("I;16", 0x8000, 128), ("P", 0, 0)])
def test_every_kind_of_picture_keeps_its_look(ann, mode, colour, seen):
    kept = ann.get(f"/photos/{send(ann, picture('PNG', mode=mode, colour=colour)).json['name']}")
    assert Image.open(io.BytesIO(kept.data)).getpixel((5, 5)) == pytest.approx((seen,) * 3, abs=2)


def test_photographs_are_limited_in_number_and_time(sitting, ann, clock, monkeypatch):
    monkeypatch.setattr(photos, "MOST_SENT", 5)
    replies = [send(ann, picture(size=(10, height))) for height in range(1, 7)]
    assert [reply.status_code for reply in replies] == [200] * 5 + [400]
    names = " ".join(reply.json["name"] for reply in replies[:5])
    assert ann.save({sitting.site.papers.spaces[0].photos_field: names}).status_code == 400
    clock.set("08:00")
    assert send(sitting.tab("bob"), picture()).status_code == 403


def test_only_the_late_answers_that_were_seen_are_accepted(sitting, ann, clock):
    first, second, *_ = sitting.site.papers.fields
    ann.save({first: "1"})
    clock.set("11:00:03")
    assert ann.save({first: "1", second: "2"}).json["kept"]
    (seen,) = late.pending(sitting.store)
    ann.save({first: "3"})
    sitting.do("late", accept="", up_to=seen.id)
    assert list(sitting.store.script("ann").values()) == ["1", "2"]
    assert [each.text for each in late.pending(sitting.store)] == ["3"]


def test_a_late_answer_gives_way_to_one_saved_in_extra_time(sitting, ann, clock, box):
    clock.set("11:01")
    ann.save({box: "1"})
    sitting.do("extra", candidate="ann", minutes=10)
    assert "Arrived late" in ann.get().text
    ann.save({box: "2"})
    assert late.pending(sitting.store) == []


def test_nothing_is_kept_once_solutions_are_on_show(released, ann, box):
    assert ann.save({box: "1"}).json["kept"] is False
    assert late.pending(released.store) == []


def test_prose_that_changes_after_it_was_marked_goes_back_in_the_queue(sitting, ann, clock):
    space, desk = sitting.site.papers.spaces[0], sitting.site.desk()
    ann.save({space.field: "First thoughts."})
    clock.set("11:00:02")
    ann.save({space.field: "Second thoughts."})
    sitting.do(f"desk/hand/{space.number}/{space.letter}/{desk.token('ann')}", marks=1)
    assert desk.gathered().own["ann"].hand == {space.label: 1}
    sitting.do("late", accept="ann", up_to=1)
    assert desk.gathered().own["ann"].hand == {}
