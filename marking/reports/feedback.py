"""A student's feedback: each answer, its verdict and why, and the worked solution for their own data."""

from base64 import b64encode
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from generator.key import Key
from generator.render.blocks import Bullets
from generator.render.wording import word
from generator.render.working import value_markup, worked_parts
from generator.variant import Variant
from marking.desk.scripts import Script
from marking.reports.pages import page
from marking.results import Result, full_marks
from marking.scans.pictures import picture_path, piece


def _pictures(script: Script, folder: Path) -> dict[str, list[str]]:
    """The student's own writing by label, as addresses that hold the pictures themselves."""
    found: dict[str, list[str]] = {}
    for label, copies in script.writing.items():
        for each in copies:
            is_written = (each.reading.text or each.reading.doubt) and not each.reading.typed
            if each.is_photo or (each.part and is_written):
                with suppress(OSError):
                    content = piece(picture_path(folder, each.picture), each.part, quality=60)
                    found.setdefault(label, []).append(f"data:image/jpeg;base64,{b64encode(content).decode()}")
    return found


def feedback_page(
    key: Key, result: Result, variants: Sequence[Variant], script: Script, pictures: Path, worked: bool = True
) -> str:
    questions = [
        {
            "variant": variant,
            "result": marks,
            "wording": word(variant) if worked else None,
            "worked": worked_parts(variant) if worked else None,
        }
        for variant, marks in zip(variants, result.questions, strict=True)
    ]
    return page(
        "feedback.html",
        exam=key.exam,
        result=result,
        answers=script.answers,
        pictures=_pictures(script, pictures),
        out_of=full_marks(key),
        questions=questions,
        value_markup=value_markup,
        bullets=Bullets,
    )
