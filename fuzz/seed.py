"""Fills fuzz/corpus with the files of the tests, and with the parts of those that are archives."""

import pathlib
import zipfile

root = pathlib.Path(__file__).resolve().parent.parent
files = root / "crates/packing-io/src/cells/tests/files"
XLSX = ["workbook.xml", "_rels/workbook.xml.rels", "worksheets/sheet1.xml", "sharedStrings.xml", "styles.xml"]


def save(target, name, data):
    folder = root / "fuzz/corpus" / target
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(data)


for path in files.iterdir():
    name, data = path.name, path.read_bytes()
    if path.suffix in [".xlsx", ".ods", ".xls"]:
        save("workbook", name, data)
    if path.suffix == ".xls":
        save("workbook", name + "-stream", data[data.index(b"\x09\x08\x10\x00") :])
    elif path.suffix == ".ods":
        content = zipfile.ZipFile(path).read("content.xml")
        body = content.split(b"<office:body>")[1].split(b"</office:body>")[0]
        save("workbook", name + "-part", body)
    elif path.suffix == ".xlsx" and zipfile.is_zipfile(path):
        book = zipfile.ZipFile(path)
        parts = [book.read("xl/" + part) if "xl/" + part in book.namelist() else b"" for part in XLSX]
        # The target builds one sheet, so the second is made to share its part.
        save("workbook", name + "-parts", b"\0".join(parts).replace(b"sheet2.xml", b"sheet1.xml"))
    elif path.suffix == ".npz":
        arrays = zipfile.ZipFile(path)
        save("npz", name, data)
        save("npz", name + "-parts", b"".join(map(arrays.read, arrays.namelist())))
    elif path.suffix in [".npy", ".gz"]:
        save("npz" if path.suffix == ".npy" else "gzip", name, data)

for number, line in enumerate((files / "pandas.txt").read_bytes().splitlines()):
    save("gzip", f"pandas-{number}", line.split(b" ", 2)[2])
    save("json", f"pandas-{number}", b"\x21" + line.split(b" ", 2)[2])
for path in (root / "docs/examples").iterdir():
    save("text", path.name, b"\x21" + path.read_bytes())
