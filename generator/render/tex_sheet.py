"""The answer sheet in LaTeX: its print, its corner marks and QR codes, and its form fields."""

import re
from collections.abc import Iterator
from functools import lru_cache

from generator.render import rewording
from generator.render.sheet_layout import INSTRUCTIONS_TOP, LEFT, PROMPT_LEFT, PROMPT_WIDTH, RIGHT, Plan, Row, SheetPage
from generator.render.style import Style
from generator.render.tex_text import escape, latex
from generator.sheet import CORNER_MARKS, MARK_RADII, QR_CODE, PageCode, Rect, Region, digest, printed_code

# Beside the head of each page of questions.
_SMALL_QR_CODE = Rect(187, 12, 13, 13)
_HEAD_WIDTH = QR_CODE.x - LEFT - 6
_POINTS_PER_MM = 72 / 25.4
_MULTILINE, _NO_SPELL_CHECK = 1 << 12, 1 << 22


def _at(x: float, y: float, content: str) -> str:
    return rf"\sheetput{{{x:g}}}{{{y:g}}}{{{content}}}"


def _drawn(operators: str) -> str:
    """PDF operators whose unit is a millimetre, with y downwards."""
    return rf"\pdfliteral{{q {_POINTS_PER_MM:.5f} 0 0 {-_POINTS_PER_MM:.5f} 0 0 cm {operators} Q}}"


def _qr_code(code: PageCode, place: Rect) -> str:
    import segno

    # Choosing the best mask would take eight times as long, and any mask reads.
    matrix = segno.make_qr(code.payload, error="q" if code.page else "m", mask=2, boost_error=False).matrix
    runs = [
        f"{run.start()} {y} {len(run[0])} 1 re"
        for y, line in enumerate(matrix)
        for run in re.finditer(b"\x01+", bytes(line))
    ]
    scale = place.width / len(matrix)
    return _at(place.x, place.y, _drawn(f"{scale:.4f} 0 0 {scale:.4f} 0 0 cm {' '.join(runs)} f"))


def _corner_marks() -> str:
    # A line of no length with round ends is a disc.
    discs = [
        f"{index % 2} G {2 * radius:g} w {x:g} {y:g} m {x + 0.001:g} {y:g} l S"
        for x, y in CORNER_MARKS
        for index, radius in enumerate(MARK_RADII)
    ]
    return _at(0, 0, _drawn("1 J " + " ".join(discs)))


def _rect(rect: Rect) -> str:
    return " ".join(f"{length:g}" for length in rect)


def _text(place: Rect, text: str) -> str:
    box = r"\fit" if place.height < 6 else r"\parbox"
    content = rf"{box}{{{place.width:g}mm}}{{\small\raggedright {escape(text)}}}"
    return _at(place.x, place.y + place.height / 2 + 1, content)


def _row(row: Row, region: Region, style: Style) -> Iterator[str]:
    frame = region.frame
    if row.kind == "space":
        title = style.say("space_one_mark" if row.marks == 1 else "space", marks=style.number(row.marks))
        yield _at(LEFT, frame.y - 3, rf"\small\bfseries {row.label.removesuffix(' hand')}")
        yield _at(PROMPT_LEFT, frame.y - 3, rf"\fit{{{RIGHT - PROMPT_LEFT:g}mm}}{{\small {escape(title)}}}")
        return
    middle = frame.y + frame.height / 2 + 1
    yield _at(LEFT, middle, rf"\fit{{{PROMPT_LEFT - LEFT - 1:g}mm}}{{\small\bfseries {row.label}}}")
    prompt = latex(style.reworded(row.prompt, "as_formula"))
    if row.options:
        prompt += rf" \emph{{{escape(style.say('tick_one'))}}}"
    yield _at(PROMPT_LEFT, middle, rf"\parbox{{{PROMPT_WIDTH:g}mm}}{{\small\raggedright {prompt}}}")
    for place, text in zip(region.printed, row.options or [rewording.hint(row.hint, style)], strict=False):
        yield _text(place, text)


@lru_cache(maxsize=256)
def _print(page: SheetPage, number: int, pages: int, title: str, is_marked: bool, style: Style) -> str:
    """What is the same on every candidate's copy of the page, under a name by which TeX sets it only once."""
    frames = [frame for _, region in page.rows for frame in [t.square for t in region.ticks] or [region.frame]]
    name, count = escape(style.say("answer_sheet")), escape(style.say("page", number=number, pages=pages))
    lines = [
        _at(LEFT, 22, rf"\fit{{{_HEAD_WIDTH:g}mm}}{{\small {escape(title)}}}"),
        _at(LEFT, 30, rf"\fit{{{_HEAD_WIDTH:g}mm}}{{\Large\bfseries {name}\normalfont\normalsize\quad {count}}}"),
        _at(0, 0, _drawn(f"0.3 w {' '.join(f'{_rect(frame)} re' for frame in frames)} S")),
    ]
    if is_marked:
        lines.append(_corner_marks())
    if number == 1:
        text = rf"\sheetnote{{{RIGHT - LEFT:g}mm}}{{{escape(style.say('sheet_instructions'))}}}"
        lines.append(_at(LEFT, INSTRUCTIONS_TOP + 4, text))
    for heading, top in page.headings:
        more = rf"\normalfont\ {escape(style.say('continued'))}" if heading.continued else ""
        text = rf"\fit{{{RIGHT - LEFT:g}mm}}{{\bfseries {heading.number}\quad {latex(heading.title)}{more}}}"
        lines += [_at(LEFT, top + 5, text), _at(LEFT, top + 6.6, rf"\rule{{{RIGHT - LEFT:g}mm}}{{0.4pt}}")]
    lines += [line for row, region in page.rows for line in _row(row, region, style)]
    body = "%\n".join(lines)
    return f"{{{digest(body)}}}{{%\n{body}}}"


def _pdf_name(option: str) -> str:
    # 'Off' is how a PDF says that nothing is ticked.
    spelt = (option + " " * (option == "Off")).encode()
    return "".join(chr(byte) if chr(byte).isascii() and chr(byte).isalnum() else rf"\hash {byte:02X}" for byte in spelt)


def _widget(command: str, place: Rect, *arguments: object) -> str:
    sizes = (f"{place.width:g}", f"{place.height:g}", *arguments)
    return _at(place.x, place.bottom, command + "".join(f"{{{each}}}" for each in sizes))


@lru_cache(maxsize=256)
def _fields(page: SheetPage) -> str:
    lines = []
    for row, region in page.rows:
        if region.ticks:
            ticks = "".join(_widget(r"\tickfield", tick.square, _pdf_name(tick.option)) for tick in region.ticks)
            lines.append(rf"\choicefield{{{row.label}}}{{{ticks}}}")
        else:
            flags, size = (_MULTILINE, 10) if row.kind == "space" else (_NO_SPELL_CHECK, 12)
            lines.append(_widget(r"\textfield", region.frame, row.label, flags, size))
    return "%\n".join(lines)


def question_mark(code: str) -> str:
    """Puts a small QR code on each page of questions, so that a paper can be scanned whole."""
    return rf"\markpages{{{_qr_code(PageCode(code, 0), _SMALL_QR_CODE)}}}"


def answer_sheet(plan: Plan, title: str, candidate: str, code: str, style: Style) -> str:
    """Without a `code` it has nothing for a scanner."""
    pages = []
    for number, page in enumerate(plan.pages, 1):
        own = [_fields(page)]
        if candidate:
            name = rf"{escape(style.say('candidate'))} \bfseries {escape(candidate)}"
            own.append(_at(LEFT, 37, rf"\fit{{{_HEAD_WIDTH:g}mm}}{{{name}}}"))
        if code:
            own += [
                _qr_code(PageCode(code, number), QR_CODE),
                _at(
                    LEFT,
                    CORNER_MARKS[-1][1] + 1,
                    rf"\footnotesize {escape(style.say('paper_code', code=printed_code(code)))}",
                ),
            ]
        body = "%\n".join(own)
        pages.append(rf"\sheetpage{_print(page, number, len(plan.pages), title, bool(code), style)}{{{body}}}")
    return "\n".join(pages)
