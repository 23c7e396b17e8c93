import datetime
import io
import time
import zipfile

import openpyxl
import pytest
import xlwt

from marking.sheets.roster import read_roster
from solvers.core import TriposError

A, B1, B2, C2 = "Q1(a)", "Q1(b)(i)", "Q1(b)(ii)", "Q1(c)(ii)"
NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "style", "table", "text")
)


def pair(cell):
    return cell if isinstance(cell, tuple) else (cell, "General")


def ods_content(tables):
    return (
        f"<office:document-content {NAMESPACES}><office:automatic-styles><style:style style:name='hide'>"
        "<style:table-properties table:display='false'/></style:style></office:automatic-styles>"
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"
    )


def ods_cell(cell):
    value, style = pair(cell)
    if isinstance(value, str):
        return f"<table:table-cell office:value-type='string'><text:p>{value}</text:p></table:table-cell>"
    kind = "percentage" if style == "0.0%" else "float"
    shown = f"{value:06.0f}" if style == "000000" else "rounded"
    attributes = f"office:value-type='{kind}' office:value='{value}'"
    return f"<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>"


def ods_row(cells):
    return f"<table:table-row>{''.join(map(ods_cell, cells))}</table:table-row>"


@pytest.fixture(params=["xlsx", "xls", "ods"])
def workbook(request, file, zipped):
    """From rows by title. A cell may be (value, format), and a title that starts with 'old' is hidden."""

    def xlsx(sheets, buffer):
        book = openpyxl.Workbook()
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            sheet.sheet_state = "hidden" if title.startswith("old") else "visible"
            for r, c, (value, style) in cells(rows):
                sheet.cell(r + 1, c + 1, value).number_format = style
        book.save(buffer)

    def xls(sheets, buffer):
        book = xlwt.Workbook()
        for title, rows in sheets.items():
            sheet = book.add_sheet(title)
            sheet.visibility = int(title.startswith("old"))
            for r, c, (value, style) in cells(rows):
                sheet.write(r, c, value, xlwt.easyxf(num_format_str=style))
        book.save(buffer)

    def cells(rows):
        return [(r, c, pair(cell)) for r, row in enumerate(rows) for c, cell in enumerate(row)]

    def write(**sheets):
        if request.param == "ods":
            tables = "".join(
                f"<table:table table:name='{title}' table:style-name='{'hide' if title.startswith('old') else ''}'>"
                f"{''.join(map(ods_row, rows))}</table:table>"
                for title, rows in sheets.items()
            )
            return zipped({"content.xml": ods_content(tables)}, "book.ods")
        buffer = io.BytesIO()
        {"xlsx": xlsx, "xls": xls}[request.param](sheets, buffer)
        return file(buffer.getvalue(), f"book.{request.param}")

    return write


def test_a_number_is_read_as_its_cell_means_it(workbook, answers):
    row = [(4217, "000000"), (201.6, "0"), (0.0125, "0.0%"), (1.25, '0.0"%"')]
    path = workbook(one=[["candidate", "1a", "1bi [%]", "1bii"], row])
    assert answers(path)[0] == {"004217": {A: "201.6", B1: "1.25%", B2: "1.25"}}
    assert read_roster(path, [])[0].id == "004217"


def test_the_visible_sheet_is_read_unless_others_are_named(workbook, answers):
    header = ["candidate", "1a"]
    path = workbook(old=[header, ["004217", 1]], first=[header, ["004217", 2]], second=[header, ["004218", 3]])
    found, notes = answers(path)
    assert found == {"004217": {A: "2"}}
    assert "not 'old' (hidden), 'second'. --sheet" in notes
    assert answers(path, sheets=["OLD", "second"])[0] == {"004217": {A: "1"}, "004218": {A: "3"}}
    assert read_roster(path, [], title="second")[0].id == "004218"
    with pytest.raises(TriposError, match="no sheet 'third'"):
        answers(path, sheets=["third"])
    with pytest.raises(TriposError, match="hidden sheets"):
        answers(workbook(old=[header, ["004217", 1]]))


def test_among_decimal_commas_in_a_workbook_a_point_may_separate_thousands(workbook, answers):
    rows = [["004217", "201,6", 32.9, "1.373 mm2"], ["004218", 201.6, 32.9, 1.373]]
    found, _ = answers(workbook(one=[["candidate", "1a", "1bi", "1cii"], *rows]))
    assert [script[C2] for script in found.values()] == ["1,373 mm2", "1.373"]


@pytest.mark.parametrize(
    "header",
    [
        [["candidate", "Question 1", "", ""], ["", "1a", "1bi", "1bii"]],
        [["candidate", "Question 1", "", ""], ["", "(a)", "(b)(i)", "(b)(ii)"]],
        [["", "1a", "1bi", "1bii"], ["candidate", "", "", ""]],
        [["", "Question 1", "", ""], ["candidate", "1a", "1bi", "1bii"]],
    ],
)
def test_a_header_of_two_rows(workbook, answers, header):
    path = workbook(one=[["Title"], *header, ["004217", 1, 2, 3]])
    assert answers(path)[0] == {"004217": {A: "1", B1: "2", B2: "3"}}


def test_a_formula_gives_its_result_even_if_that_is_empty(zipped, answers):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["candidate", "1a", "1bi"])
    book.active.append(["004217", "=E1", "=E2"])
    book.save(buffer)
    with zipfile.ZipFile(buffer) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    name = "xl/worksheets/sheet1.xml"
    members[name] = members[name].replace('<c r="B2">', '<c r="B2" t="str">').replace("E2</f>", "E2</f><v>32.9</v>")
    assert answers(zipped(members, "a.xlsx"))[0] == {"004217": {B1: "32.9"}}


def test_a_date_in_an_old_workbook_is_not_taken_for_a_number(file, answers):
    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("one")
    sheet.write(0, 0, "candidate"), sheet.write(0, 1, "1a"), sheet.write(1, 0, "004217")
    sheet.write(1, 1, datetime.date(1960, 1, 1), xlwt.easyxf(num_format_str="mmm-yy"))
    book.save(buffer)
    assert answers(file(buffer.getvalue(), "a.xls"))[0] == {"004217": {A: "1960-01-01 00:00:00"}}


def test_repeats_and_comments_in_an_ods(zipped, answers):
    def book(last):
        row = f"<table:table-row>{ods_cell('004217')}<table:table-cell table:number-columns-repeated='2'/>{last}"
        padding = "<table:table-row table:number-rows-repeated='1048000'><table:table-cell/></table:table-row>"
        rows = ods_row(["candidate", "1a", "1bi", "1bii"]) + row + "</table:table-row>" + padding
        return zipped({"content.xml": ods_content(f"<table:table>{rows}</table:table>")}, "a.ods")

    comment = "<office:annotation><text:p>9</text:p></office:annotation>"
    cell = "<table:table-cell{}>" + comment + "<text:p>5<text:s/>kN</text:p></table:table-cell>"
    empty = "<table:table-cell table:number-columns-repeated='16000'/>"
    assert answers(book(cell.format("") + empty))[0] == {"004217": {B2: "5 kN"}}
    with pytest.raises(TriposError, match="5000 columns"):
        answers(book(cell.format(" table:number-columns-repeated='999999999'")))


def test_html_that_poses_as_a_workbook(file, answers):
    page = (
        "<html><style>td {}</style><h1>Class</h1><table><tr><th rowspan=2>Student ID<th colspan=2>Question 1"
        "<tr><th>1a<th>1bi<tr><td>&nbsp;004217</td><td><b>2</b>&times;10<sup>2</sup></td><td>3</td></tr></table>"
    )
    path = file(page, "a.xls")
    assert answers(path)[0] == {"004217": {A: "2×10^2", B1: "3"}}
    assert [each.id for each in read_roster(path, [])] == ["004217"]
    with pytest.raises(TriposError, match="is XML"):
        read_roster(file("<?xml version='1.0'?>\n<Workbook/>", "b.xls"), [])


@pytest.mark.parametrize("start", ["", "candidate,1a"])
def test_a_header_of_three_million_commas_is_refused_at_once(file, answers, start):
    path, began = file(start + "," * 3_000_000 + "\n004217,1\n"), time.process_time()
    with pytest.raises(TriposError):
        answers(path)
    assert time.process_time() - began < 5


@pytest.mark.parametrize("prompt", ["q", "i", "m", "?", "Candidate"])
def test_no_prompt_makes_our_own_headers_doubtful(file, key, answers, prompt):
    exam = key.model_copy(deep=True)
    asks = exam.questions[0].parts[1].asks
    asks[1] = asks[1].model_copy(update={"prompt": prompt})
    for header in ("Q1(b)(i),Q1(b)(ii)", "q1bi [kN/m],q1bii"):
        assert answers(file(f"candidate,{header}\n004217,1,2\n"), exam=exam)[0] == {"004217": {B1: "1", B2: "2"}}


@pytest.mark.parametrize(
    ("stored", "recalculate", "text"), [("", "0", "=E1"), ("<v>0</v>", "1", "=E1"), ("<v>0</v>", "0", "0")]
)
def test_a_formula_that_was_never_calculated_is_reported(zipped, answers, stored, recalculate, text):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["candidate", "1a"])
    book.active.append(["004217", "=E1"])
    book.calculation.fullCalcOnLoad = recalculate == "1"
    book.save(buffer)
    with zipfile.ZipFile(buffer) as archive:
        members = {name: archive.read(name).decode().replace("</f>", f"</f>{stored}") for name in archive.namelist()}
    found, notes = answers(zipped(members, "a.xlsx"))
    assert (found, "B2 have no stored result" in notes) == ({"004217": {A: text}}, text != "0")
