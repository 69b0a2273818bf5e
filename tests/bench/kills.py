"""The server is killed 20 times while four engineers save and issue without a pause."""

import json
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from io import BytesIO
from itertools import count
from random import Random
from subprocess import DEVNULL
from time import sleep

from pypdf import PdfReader

from designs.workbench.form import inputs_from
from tests.builders import design
from tests.server import MANAGE, Visitor, started

from .sites import on_both_databases

KILLS = 20


class Engineer:
    def __init__(self, connection, cookies, issues):
        self.path, self.cookies, self.issues = f"/connections/{connection}/", cookies, issues
        self.saved, self.issued, self.serial = {}, set(), count(1)

    def work(self, address):
        """Until the server dies. Gives what was under way then."""
        visitor, doing = Visitor(address, self.cookies), "opening"
        try:
            number = int(visitor.send(self.path).body.partition(b'name="base" value="')[2].partition(b'"')[0])
            for _ in range(2000):
                doing, remarks = "saving", f"save {next(self.serial)}"
                form = inputs_from(design(N=8.65)) | {"mark": "M", "quantity": 1, "remarks": remarks, "base": number}
                assert visitor.send(self.path, form).status == 302
                number += 1
                self.saved[number] = remarks
                if self.issues:
                    doing = "issuing"
                    assert visitor.send(f"{self.path}revisions/{number}/issue/", {"prepared_by": "E"}).status == 302
                    self.issued.add(number)
        except (OSError, HTTPException):
            return doing


def is_whole(note):
    pages = PdfReader(BytesIO(b64decode(note["pdf"])), strict=True).pages
    ends = f"Page {len(pages)} of {len(pages)}" in pages[-1].extract_text()
    return ends and note["result"]["verdict"] == "pass" and note["anchor"]["code"] == "wurth-w-bs/10/68"


def run():
    rng = Random(1)
    for database, env, people in on_both_databases(4):
        engineers = [Engineer(*person, issues=number < 2) for number, person in enumerate(people)]
        cut = []
        for _ in range(KILLS):
            with started(MANAGE, env, stderr=DEVNULL) as (server, address), ThreadPoolExecutor(4) as threads:
                Visitor(address, people[0][1]).send("/workbench/note/")
                jobs = [threads.submit(engineer.work, address) for engineer in engineers]
                sleep(rng.uniform(0.5, 4))
                server.kill()
                cut += [job.result() for job in jobs]

        with started(MANAGE, env, stderr=DEVNULL) as (_, address):
            visitor = Visitor(address, people[0][1])
            stored = json.loads(visitor.send("/projects/1/export/").body)["connections"][-4:]
            # A connection's page reads the revision that its own row names.
            torn = sum(visitor.send(engineer.path).status != 200 for engineer in engineers)
        lost = broken = 0
        for engineer, connection in zip(engineers, stored, strict=True):
            revisions = dict(enumerate(connection["revisions"], start=1))
            lost += sum(revisions.get(number, {}).get("remarks") != text for number, text in engineer.saved.items())
            broken += sum("note" not in revisions.get(number, {}) for number in engineer.issued)
            broken += sum(not is_whole(revision["note"]) for revision in revisions.values() if "note" in revision)
        saves, notes = sum(len(e.saved) for e in engineers), sum(len(e.issued) for e in engineers)
        assert saves and notes
        title = f"{KILLS} kills, {database}"
        yield f"{title}: {saves} saves acknowledged, {cut.count('saving')} cut off; lost", lost + torn, "", 0
        yield f"{title}: {notes} notes acknowledged, {cut.count('issuing')} cut off; lost or half issued", broken, "", 0
