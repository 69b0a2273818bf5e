"""Connections, catalogue changes and papers, for the office's tests."""

import re
from io import BytesIO
from uuid import uuid5

from pypdf import PdfReader

from anchors.models import Revision as CatalogueRevision
from anchors.models import TabulatedValue
from designs import services
from designs.models import Connection
from designs.office import saving
from tests.builders import OWN, design

BONDED = "hilti-hit-hy-200/M12"

# Two anchors 180 apart under a flat bar. At 12 mm beam theory gives 104 N/mm², so 3 mm is far too thin.
STRIP = {"anchor": OWN, "sx": [180], "profile": {"shape": "flat", "b": 20, "h": 50}, "N": 5}


def strip(thickness):
    return STRIP | {"plate": {"lx": 300, "ly": 50, "thickness": thickness}}


def add(office, mark, *anchor, quantity=1, **options):
    data = services.read_design(design(*anchor, **options)).data
    return saving.create(office.project, data, {"mark": mark, "quantity": quantity}, "Engineer")


def today(connection):
    return saving.up_to_date(Connection.objects.filter(id=connection.id))[0]


def change_the_catalogue(pull_out=4.325):
    """The office's connection carries 8.65 kN, so the default takes it from 50 % to 200 %."""
    TabulatedValue.objects.filter(embedment__code="wurth-w-bs/10/68", quantity="N_Rd_p").update(value=pull_out)
    before = CatalogueRevision.objects.first()
    # The same change has the same token, so that the next test finds that catalogue read already.
    CatalogueRevision.objects.create(number=before.number + 1, token=uuid5(before.token, str(pull_out)))


def hidden(page, name):
    return re.search(rf'name="{name}" value="([^"]*)"', page.text)[1]


def pages_of(pdf, first=None):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages[:first]]


def first_page(pdf):
    return pages_of(pdf, first=1)[0]
