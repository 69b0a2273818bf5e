from contextlib import suppress
from io import BytesIO
from timeit import repeat
from zipfile import ZIP_DEFLATED, ZipFile

from designs.load_import.reading import TARGETS, Choices, read
from designs.load_import.table import find_table
from holdfast import tables

from .selection import corner


def seconds(raw, rows):
    def once():
        with suppress(tables.TableError):
            assert len(read(find_table(raw)[0], Choices()).loads) == rows

    return sorted(repeat(once, number=1, repeat=3))[1]


def run():
    rows = [["Name", *TARGETS], *([f"L{n}", *map(load.get, TARGETS)] for n, load in enumerate(corner(10_000)["loads"]))]
    for title, raw in (("CSV", tables.as_csv(rows)), ("XLSX", tables.as_xlsx(rows, "Loads", ()))):
        assert len(find_table(raw)[0].rows) == 10_000
        yield f"Import of 10,000 rows, {title}", seconds(raw, 10_000), "s", 2
    with ZipFile(packed := BytesIO(), "w", ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(30 * 2**20))
    yield "Refusal of a workbook that unpacks too far", seconds(packed.getvalue(), 0), "s", 1
