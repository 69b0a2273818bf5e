from django.conf import settings

from anchors.audit import Column, audit_anchor
from anchors.loading import read_fixture
from anchors.quantities import QUANTITIES


def missed(factor):
    """Multiplies each shipped resistance in turn. Returns those that bring no new finding, and how many were tried."""
    misses, tried = [], 0
    for path in settings.CATALOGUE_FIXTURES.glob("*.yaml"):
        sheet = read_fixture(path)
        for index in range(len(sheet["anchors"]["code"])):
            column = Column(sheet, index)
            known = set(audit_anchor(column))
            cells = [(column.values, key) for key in column.values if key.split()[0] in QUANTITIES]
            cells = [
                (row, key) for row, key in cells if key[0] in "NVM" and QUANTITIES[key.split()[0]].unit in ("kN", "Nm")
            ]
            for row, key in cells + [(table, at) for table in column.tables.values() for at in table]:
                value, tried = row[key], tried + 1
                row[key] = value * factor
                if set(audit_anchor(column)) <= known:
                    misses.append((path.stem, column.code, key))
                row[key] = value
    return misses, tried
