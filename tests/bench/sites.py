"""Real servers for the benchmarks that need one, on each database."""

import json
from tempfile import TemporaryDirectory

from tests import postgres
from tests.server import environment, run, shell

_FILL = """
import json
from django.test import Client as Browser
from designs.office import saving
first = Connection.objects.first()
people = []
for number in range({count}):
    user = User.objects.create(email=f"engineer{{number}}@example.org", name=f"Engineer {{number}}")
    first.project.client.team.memberships.create(user=user, role=2)
    (browser := Browser()).force_login(user)
    cookies = {{"sessionid": browser.cookies["sessionid"].value, "csrftoken": "x" * 32}}
    people.append([saving.create(first.project, first.latest.design, {{"mark": "M"}}, user.name).id, cookies])
print(json.dumps(people))
"""


def on_both_databases(engineers):
    """Yields a database's name, a server's environment, and each engineer's own connection and cookies."""
    with postgres.running() as address:
        for name in ("SQLite", "PostgreSQL"):
            with TemporaryDirectory() as folder:
                database = {"DATABASE_URL": "" if name == "SQLite" else postgres.database_for(folder, address)}
                assert run(folder, "demo", **database).returncode == 0
                people = json.loads(shell(folder, _FILL.format(count=engineers), **database))
                yield name, environment(folder, **database), people
