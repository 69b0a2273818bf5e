"""Stores this release's data for test_releases.py: `python -m tests.site.store_release`."""

import json
import os
from io import BytesIO

import django
from PIL import Image

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from django.conf import settings
from django.contrib.auth.models import Permission

from anchors import changes
from designs import services
from designs.models import Connection
from designs.office import notes, saving, transfer
from designs.workbench.controls import EXAMPLE
from holdfast import __version__, backups
from holdfast.accounts.models import Role, Team, Token, User, _digest
from holdfast.data_folder import prepare
from tests.builders import OWN, PASSWORD, RELEASES, design

DESIGNS = {
    "single": design(N=8.65),
    "every-key": EXAMPLE
    | {
        "anchor": "wurth-w-bs/10/68",
        "finish": "a4",
        "method": "en1992-4",
        "use": {"exposure": "external", "system": "indeterminate"},
        "plate": EXAMPLE["plate"] | {"grout": 3, "restrained": True, "holes_filled": True},
        "loads": [*EXAMPLE["loads"], {"name": "Twist", "N": 2, "T": 0.3, "factor": 1.4}],
        "labels": {"project": "Γέφυρα", "connection": "Б1", "revision": "A", "author": "Owner"},
        "load_source": {"file": "reactions.csv", "mapping": "N = −FZ"},
    },
    "own-anchor": design(OWN | {"name": "Own M12"}, N=15),
    "hollow-core": design("spit-screw/6/35", concrete={"hollow_core_wall": 35}, N=0.84),
}

folder = RELEASES / __version__
(folder / "designs").mkdir(parents=True)  # fails rather than change a stored release
settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.PBKDF2PasswordHasher"]
settings.SECRET_KEY = "a-key-for-test-data-only-0123456789-abcdefghijklmnopqrstuvwxyz"
prepare()

Image.new("RGB", (60, 20), "navy").save(logo := BytesIO(), "PNG")
team = Team.objects.create(name="Example firm", letterhead="1 Example Street", logo=logo.getvalue())
for role in (Role.OWNER, Role.READER):
    user = User(email=f"{role.label.lower()}@example.org", name=role.label)
    user.set_password(PASSWORD)
    user.save()
    team.memberships.create(user=user, role=role)
owner = User.objects.get(name="Owner")
owner.user_permissions.add(Permission.objects.get(codename="change_product"))
Token.objects.create(user=owner, name="Script", digest=_digest("example-token"))
sheet = changes.current_sheet("spit-screw")
changes.apply(
    "spit-screw", sheet | {"values": sheet["values"] | {"price": [0.4, 0.5, 0.6, 0.9]}}, owner.email, "Prices"
)

project = team.clients.create(name="Żuraw", contact="two\nlines").projects.create(name="Γέφυρα", number="26-01")
for name, entered in DESIGNS.items():
    data = services.read_design(entered).data
    (folder / "designs" / f"{name}.json").write_text(json.dumps(data, indent=2, ensure_ascii=False), encoding="utf-8")
    saving.create(project, data, {"mark": name, "location": "Grid A", "quantity": 3, "remarks": "=1+1"}, "Owner")
single = Connection.objects.get(mark="single")
notes.issue(single.latest, "Owner", "Reader")
saving.save(single, 1, services.read_design(design(N=34.6)).data, {}, "Owner")
Connection.objects.filter(mark="hollow-core").update(archived=True)

(folder / "project.holdfast.json").write_bytes(transfer.export_project(project))
backups.write(folder / "backup.zip")
