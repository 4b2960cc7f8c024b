"""Saves the files beside this one, each with the program that it is named after.

Needs LibreOffice, and from PyPI: msoffcrypto-tool numpy odfpy openpyxl pandas XlsxWriter xlwt.
"""

import datetime
import os
import subprocess
import tempfile

import numpy as np
import openpyxl
import pandas as pd
import xlsxwriter
import xlwt
from msoffcrypto.format.ooxml import OOXMLFile

os.chdir(os.path.dirname(os.path.abspath(__file__)))

# Every workbook has these rows, a merged title, row 4 and column D hidden, and a hidden sheet.
ROWS = [
    ["Küche & <Bad>"],
    ["name", "length", "qty", "note"],
    ["Tür", 0.1 + 0.2, 2, True],
    ["полка", 1200.5, -3, datetime.date(2024, 1, 2)],
    [],
    ["rail", "=B4*2", 123456789012, "two\nlines"],
    ["Total", "=SUM(B3:B6)", "=SUM(B3:B4)", "=1/0"],
]
CELLS = [(r, c, value) for r, row in enumerate(ROWS) for c, value in enumerate(row)]

book = openpyxl.Workbook()
sheet = book.active
sheet.title = "Parts"
for r, c, value in CELLS:
    sheet.cell(r + 1, c + 1, value)
sheet["B4"].number_format = '0.0 "mm"'
sheet.merge_cells("A1:C1")
sheet.row_dimensions[4].hidden = sheet.column_dimensions["D"].hidden = True
old = book.create_sheet("Old")
old["C2"], old.sheet_state = 7, "hidden"
book.save("openpyxl.xlsx")

with xlsxwriter.Workbook("xlsxwriter.xlsx", {"default_date_format": "d-mmm"}) as book:
    sheet = book.add_worksheet("Parts")
    sheet.merge_range("A1:C1", "")
    for r, c, value in CELLS:
        sheet.write(r, c, value)
    sheet.write_rich_string("A6", "ra", book.add_format({"bold": True}), "il")
    sheet.autofilter("A2:D6")
    sheet.filter_column("C", "x > 0")
    sheet.set_row(3, options={"hidden": True})
    sheet.set_column("D:D", options={"hidden": True})
    old = book.add_worksheet("Old")
    old.write("C2", 7)
    old.hide()

book = xlwt.Workbook()
sheet = book.add_sheet("Parts", cell_overwrite_ok=True)
sheet.merge(0, 0, 0, 2)
for r, c, value in CELLS:
    style = xlwt.easyxf(num_format_str="D.M.YY" if isinstance(value, datetime.date) else "General")
    sheet.write(r, c, xlwt.Formula(value[1:]) if str(value)[0] == "=" else value, style)
sheet.row(3).hidden = sheet.col(3).hidden = True
old = book.add_sheet("Old")
old.write(1, 2, 7)
old.visibility = 1
book.save("xlwt.xls")

# These strings fill several records, and break in both one-byte and two-byte text.
book = xlwt.Workbook()
sheet = book.add_sheet("Long")
for r, text in enumerate(["a" * 9000, "я" * 5000, "end"]):
    sheet.write(r, 0, text)
book.save("xlwt-long.xls")

with tempfile.TemporaryDirectory() as folder:
    for kind in ["xlsx", "ods", "xls"]:
        command = ["soffice", "--headless", "--convert-to", kind, "--outdir", folder]
        subprocess.run([*command, "openpyxl.xlsx"], check=True)
        with open(f"{folder}/openpyxl.{kind}", "rb") as saved:
            open(f"libreoffice.{kind}", "wb").write(saved.read())

with open("openpyxl.xlsx", "rb") as plain, open("encrypted.xlsx", "wb") as locked:
    OOXMLFile(plain).encrypt("secret", locked)

frame = pd.DataFrame({"name": ["a", "b"], "length": [70, 30.5]})
frame.to_excel("pandas.ods", index=False)
frame.to_json("pandas.jsonl.gz", orient="records", lines=True)
with open("pandas.txt", "w") as out:
    for label, table in [
        ("frame", frame),
        ("named", frame.set_index("name")),
        ("filtered", frame[1:]),
        ("bare", pd.DataFrame([70, 30])),
        ("series", frame["length"]),
        ("named-series", frame.set_index("name")["length"]),
    ]:
        frames = ["columns", "values"] if table.ndim == 2 else []
        for orient in ["records", "index", "split", "table", *frames]:
            print(label, orient, table.to_json(orient=orient), file=out)

ids = np.arange(12).reshape(2, 6)
np.savez_compressed("tokens.npz", input_ids=ids, attention_mask=ids % 6 < [[4], [1]])
np.savez(
    "mixed.npz",
    length=np.array([0.1, 2], dtype="f4"),
    name=["Tür", "b"],
    sides=np.asfortranarray([[1, 2], [3, 4]], dtype=">u2"),
    ragged=np.array([[1], [2, 3]], dtype=object),
    capacity=100,
)
np.savez("unnamed.npz", [5, 6])
np.save("records.npy", np.array([(5, 1.5, b"a")], dtype=[("shape", "i2"), ("é", "f8"), ("n", "S3")]))

# The third row is struck through, and the fourth is only bold.
book = openpyxl.Workbook()
for row in [["name", "length"], ["a", 70], ["b", 30], ["c", 20]]:
    book.active.append(row)
for cell in book.active[3]:
    cell.font = openpyxl.styles.Font(strike=True)
book.active["B4"].font = openpyxl.styles.Font(bold=True)
book.save("struck.xlsx")
for kind in ["xls", "ods"]:
    subprocess.run(["soffice", "--headless", "--convert-to", kind, "struck.xlsx"], check=True)

# Only the formats give the units. The lengths are 1200, 635, 1500, 900 and 800 mm.
book = openpyxl.Workbook()
book.active.append(["length", "width"])
by_size = '[>=1000]0.000,"m";0"mm"'
lengths = [(120, '0.0" cm"'), (25, '# ?/?\\"'), (1500, by_size), (900, by_size), (800, '0\\.0"cm"')]
for r, (length, code) in enumerate(lengths, 2):
    book.active.cell(r, 1, length).number_format = code
    book.active.cell(r, 2, 0.5).number_format = 'General\\ "m";[Red]-0.0\\ "m";"-"'
book.save("units.xlsx")
for kind in ["xls", "ods"]:
    subprocess.run(["soffice", "--headless", "--convert-to", kind, "units.xlsx"], check=True)
