"""The editor, used as a browser uses it."""

from copy import deepcopy
from html.parser import HTMLParser
from urllib.parse import urlencode

from django.core.files.uploadedfile import SimpleUploadedFile

from anchors import changes
from anchors.models import Product


def address(code, action="change"):
    return f"/admin/anchors/product/{Product.objects.get(code=code).id}/{action}/"


def changed(code, key, anchor, value):
    sheet = deepcopy(changes.current_sheet(code))
    codes = sheet["anchors"]["code"]
    sheet["values"].setdefault(key, [None] * len(codes))[codes.index(anchor)] = value
    return sheet


def post(client, path, form):
    if "file" in form:
        return client.post(path, form)
    # Hundreds of parts are slow to parse.
    return client.post(path, urlencode(form, doseq=True), "application/x-www-form-urlencoded")


class Page(HTMLParser):
    def __init__(self, client, response):
        super().__init__()
        self.client, self.response, self.fields, self._open = client, response, [], None
        self.feed(response.text)

    def handle_starttag(self, tag, attributes):
        field = dict(attributes)
        if tag in ("input", "select", "textarea") and field.get("type") != "file":
            self.fields.append(field)
            self._open = field if tag == "textarea" else None
        elif tag == "option" and ("selected" in field or "value" not in self.fields[-1]):
            self.fields[-1]["value"] = field["value"]

    def handle_data(self, data):
        if self._open:
            self._open["value"] = data

    def handle_endtag(self, tag):
        self._open = None

    @property
    def boxes(self):
        return {field["aria-label"]: field for field in self.fields if "aria-label" in field}

    def press(self, typed=(), **sent):
        """`typed` is by label. A name in `sent` takes the place of the page's fields of that name."""
        for label, text in dict(typed).items():
            self.boxes[label]["value"] = text
        form = {}
        for field in self.fields:
            form.setdefault(field["name"], []).append(field.get("value") or "")
        form |= {name.replace("_", "-"): value for name, value in sent.items()}
        return Page(self.client, post(self.client, self.response.request["PATH_INFO"], form))


def opened(client, code, part="general"):
    return Page(client, client.get(address(code), {"part": part}))


def upload(page, name, raw):
    return page.press(part="review", file=SimpleUploadedFile(name, raw))
