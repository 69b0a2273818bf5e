"""Every route, as every kind of visitor, by GET and by POST."""

import pytest
from django.db import transaction
from django.urls import URLResolver, get_resolver, reverse

from anchors.models import Product, Revision
from designs.batches import preparing
from designs.batches.models import Kind
from designs.office import project_pdf
from designs.workbench.form import inputs_from
from holdfast.accounts.models import Invitation, Role, Token, User
from tests.builders import design

pytestmark = pytest.mark.usefixtures("quick_paper")

PUBLIC, USER, ADMIN = "public", "any user", "admin"
ROLES = {"reader": Role.READER, "engineer": Role.ENGINEER, "owner": Role.OWNER}

# Who may use each route, and what its address names. A pair is for GET and for POST.
ROUTES = {
    **dict.fromkeys(
        ("home", "workbench", "workbench-note", "workbench-file", "workbench-open", "design-keep", "catalogue",
         "health", "signed-in", "sign-in", "sign-out", "password-reset",
         "workbench-advice", "workbench-compare", "workbench-layouts", "workbench-dxf", "workbench-sections",
         "workbench-plate"),
        (PUBLIC, ""),
    ),
    "catalogue-product": (PUBLIC, "product"),
    "join": (PUBLIC, "token"),
    "password-confirm": (PUBLIC, "reset"),
    **dict.fromkeys(("account", "password-change", "team-new", "client-new", "project-import", "design-place"),
                    (USER, "")),
    "catalogue-editors": (ADMIN, ""),
    "people": (ADMIN, ""),
    "owner-name": (ADMIN, ""),
    "person-change": (ADMIN, "user"),
    "account-edit": (USER, ""),
    "client-erase": (Role.OWNER, "client"),
    "workbench-promote": (ADMIN, ""),
    **{f"admin:{name}": (ADMIN, subject) for name, subject in {
        "index": "", "login": "", "password_change": "", "password_change_done": "", "jsi18n": "", "app_list": "app",
        "anchors_product_changelist": "", "anchors_product_add": "", "anchors_product_export": "extension",
        "anchors_product_change": "first", "anchors_product_delete": "first", "anchors_product_check": "first",
        "anchors_revision_changelist": "", "anchors_revision_change": "first",
    }.items()},
    "tokens": (USER, ""),
    "loads-preview": (PUBLIC, ""),
    "loads-connections": (USER, ""),
    "admin:logout": (PUBLIC, ""),
    "connection-acknowledge": (Role.ENGINEER, "connection"),
    "team": (Role.READER, "team"),
    "team-logo": (Role.READER, "team"),
    "team-edit": (Role.OWNER, "team"),
    "team-invite": (Role.OWNER, "team"),
    "member-change": (Role.OWNER, "member"),
    "client": (Role.READER, "client"),
    "client-edit": (Role.ENGINEER, "client"),
    "project-new": (Role.ENGINEER, "client"),
    "project": (Role.READER, "project"),
    "project-anchors": (Role.READER, "project"),
    "project-anchors-apply": (Role.ENGINEER, "project"),
    "project-loads": (Role.ENGINEER, "project"),
    "project-selection": (Role.ENGINEER, "project"),
    "batch": (Role.ENGINEER, "batch"),
    "project-edit": (Role.ENGINEER, "project"),
    "project-export": (Role.READER, "project"),
    "project-schedule": (Role.READER, "schedule"),
    "project-pdf": (Role.READER, "project"),
    "project-pdf-job": (Role.READER, "job"),
    "connection-new": (Role.ENGINEER, "project"),
    "connection": ((Role.READER, Role.ENGINEER), "connection"),
    "connection-history": (Role.READER, "connection"),
    "connection-duplicate": (Role.ENGINEER, "connection"),
    "connection-move": (Role.ENGINEER, "connection"),
    "connection-archive": (Role.ENGINEER, "connection"),
    "revision-restore": (Role.ENGINEER, "revision"),
    "revision-issue": (Role.ENGINEER, "revision"),
    "revision-note": (Role.READER, "revision"),
}  # fmt: skip


def route_names(resolver, prefix=""):
    for entry in resolver.url_patterns:
        yield from (
            route_names(entry, f"{entry.namespace}:" if entry.namespace else prefix)
            if isinstance(entry, URLResolver)
            else [prefix + entry.name]
        )


def test_every_route_is_known():
    assert set(route_names(get_resolver())) == {*ROUTES, *(f"api:{name}" for name, *_ in API), "api:api-root"}


# Route, method, and the answer to: no token, a stranger's, a reader's, an engineer's and an owner's.
API = [
    *((name, "get", [200] * 5) for name in ("openapi-json", "openapi-view", "catalogue")),
    *((name, "post", [200] * 5) for name in ("verify", "select", "note", "remedies", "reserve", "plate")),
    ("read_loads", "post", [200] * 5),
    ("projects", "get", [401, 200, 200, 200, 200]),
    ("connections", "get", [401, 404, 200, 200, 200]),
    ("connections", "post", [401, 404, 403, 201, 201]),
    ("connection", "get", [401, 404, 200, 200, 200]),
    ("connection", "put", [401, 404, 403, 200, 409]),
]


@pytest.mark.parametrize(("name", "method", "expected"), API)
def test_api_route(office, name, method, expected):
    ids = {"connections": [office.project.id], "connection": [office.connection.id]}.get(name, [])
    body = {"mark": "M", "design": design()} | ({"base": 1} if method == "put" else {}) if ids else design()
    if name == "read_loads":
        body = "Case,N,Vx\nULS,1,2\n"
    options = {} if method == "get" else {"data": body, "content_type": "application/json"}
    for visitor, status in zip(("", "Stranger", "Reader", "Engineer", "Owner"), expected, strict=True):
        headers = (
            {"Authorization": f"Bearer {Token.new_secret(User.objects.get(name=visitor), 't')}"} if visitor else {}
        )
        # The owner's cookie must count for nothing.
        response = getattr(office.owner, method)(reverse(f"api:{name}", args=ids), headers=headers, **options)
        assert response.status_code == status, (visitor, response.content[:300])
        assert visitor not in ("", "Stranger") or b"Secret" not in response.content


def address_of(name, office):
    arguments = {
        "": list,
        "app": lambda: ["anchors"],
        "extension": lambda: ["csv"],
        "first": lambda: [(Revision if "revision" in name else Product).objects.earliest("id").id],
        "product": lambda: ["spit-screw"],
        "token": lambda: [Invitation.new_link(office.other, Role.READER).split("/")[2]],
        "reset": lambda: ["MQ", "wrong"],
        "team": lambda: [office.team.id],
        "member": lambda: [office.team.memberships.get(role=Role.READER).id],
        "user": lambda: [User.objects.get(name="Reader").id],
        "client": lambda: [office.project.client_id],
        "project": lambda: [office.project.id],
        "schedule": lambda: [office.project.id, "csv"],
        "job": lambda: [project_pdf.start(office.project).id],
        "batch": lambda: [preparing.begin(office.project, Kind.ARCHIVE, [preparing.step_for(office.connection)]).id],
        "connection": lambda: [office.connection.id],
        "revision": lambda: [office.connection.id, 1],
    }[ROUTES[name][1]]
    return reverse(name, args=arguments())


@pytest.mark.parametrize("name", ROUTES)
def test_route(office, name):
    office.team.logo = b"png"
    office.team.save()
    rule, address = ROUTES[name][0], address_of(name, office)
    # Without inputs, the workbench would rank the whole catalogue for its example.
    inputs = inputs_from(design(plate={"lx": 100, "ly": 100})) if address.startswith("/workbench/") else {}
    for visitor in ("anonymous", "stranger", *ROLES):
        answers = []
        for method, needed in zip(("get", "post"), rule if isinstance(rule, tuple) else (rule, rule), strict=True):
            with transaction.atomic():
                response = getattr(getattr(office, visitor), method)(address, inputs)
                while response.get("Location", "").startswith("/admin/") and name != "admin:logout":
                    response = getattr(office, visitor).get(response.url)
                transaction.set_rollback(True)
            if visitor in ("anonymous", "stranger"):
                assert b"Secret" not in response.content and b"Our team" not in response.content
            assert "no-store" in response["Cache-Control"]
            if response.status_code == 405:
                continue
            answer = "sign in" if response.get("Location", "").startswith("/sign-in/") else response.status_code
            answers.append(answer)
            if needed != PUBLIC and visitor == "anonymous":
                assert answer == "sign in"
            elif isinstance(needed, Role) and visitor == "stranger":
                assert answer == 404
            elif needed == ADMIN or (isinstance(needed, Role) and ROLES[visitor] < needed):
                assert answer == 403
            else:
                assert answer in (200, 302), (visitor, method)
        assert answers


def test_choices_and_search_hold_only_ones_own(office):
    theirs = office.other.clients.create(name="Theirs").projects.create(name="Theirs")
    office.stranger.post("/designs/keep/", office.form)
    assert "Secret" not in office.stranger.get("/designs/place/").text
    assert "Secret project" not in office.stranger.get("/", {"q": "secret"}).text
    office.stranger.post("/clients/new/", {"name": "Planted", "team": office.team.id})
    office.reader.post("/clients/new/", {"name": "Planted", "team": office.team.id})
    office.engineer.post(f"/connections/{office.connection.id}/move/", {"project": theirs.id})
    assert (office.team.clients.count(), theirs.connections.count()) == (1, 0)


def test_a_setting_closes_the_workbench(office, settings):
    settings.ANONYMOUS_WORKBENCH = False
    for path in ("/workbench/", "/workbench/note/", "/workbench/file/", "/workbench/open/", "/designs/keep/"):
        assert office.anonymous.post(path).url.startswith("/sign-in/")
    assert office.anonymous.post("/workbench/", headers={"HX-Request": "true"}).status_code == 401
    assert office.reader.get("/workbench/").status_code == 200
