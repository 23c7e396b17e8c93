import io
import zipfile
from pathlib import Path

from openpyxl import Workbook

from marking.sheets.formats.xlsx import read_xlsx

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RAISED = '<r><rPr><vertAlign val="superscript"/></rPr><t>6</t></r>'
STRINGS = f"<sst {MAIN}><si><r><t>2×10</t></r>{RAISED}<r><rPr><b/></rPr><t>N</t></r></si></sst>"
SHEET = f'<worksheet {MAIN}><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c></row></sheetData></worksheet>'
LISTED = (
    '<Override PartName="/xl/sharedStrings.xml" '
    'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"/></Types>'
)


def test_a_power_that_excel_has_raised_stays_a_power():
    plain, formatted = io.BytesIO(), io.BytesIO()
    Workbook().save(plain)
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(formatted, "w") as new:
        parts = {name: old.read(name).decode() for name in old.namelist()}
        parts |= {"xl/sharedStrings.xml": STRINGS, "xl/worksheets/sheet1.xml": SHEET}
        parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace("</Types>", LISTED)
        for name, content in parts.items():
            new.writestr(name, content)
    assert read_xlsx(formatted.getvalue(), Path("a.xlsx"))[0].rows[0].cells == ["2×10^6N"]
