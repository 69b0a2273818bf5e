import gc
from types import SimpleNamespace

import pytest
from django.conf import settings
from django.contrib.auth import BACKEND_SESSION_KEY, HASH_SESSION_KEY, SESSION_KEY
from django.contrib.sessions.backends.db import SessionStore
from django.core.management import call_command
from django.test import Client

from designs import catalogue, services
from designs.office import project_pdf, saving
from designs.workbench.form import inputs_from
from holdfast.accounts.models import Role, Team, User
from tests.builders import PASSWORD, design


def pytest_addoption(parser):
    parser.addoption("--few-seeds", action="store_true", help="run seeded tests on every fourth seed only")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--few-seeds"):
        items[:] = [
            item for item in items if not (hasattr(item, "callspec") and item.callspec.params.get("seed", 0) % 4)
        ]


def pytest_collection_finish():
    """Else a tenth of the run goes to searching the program and its tests for garbage."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        call_command("load_catalogue", verbosity=0)


@pytest.fixture
def anchors(db):
    return catalogue.current().anchors


def signed_in(user):
    """As `force_login` leaves a browser, with a fifth of its queries."""
    session, browser = SessionStore(), Client()
    session[SESSION_KEY], session[HASH_SESSION_KEY] = str(user.id), user.get_session_auth_hash()
    session[BACKEND_SESSION_KEY] = "django.contrib.auth.backends.ModelBackend"
    session.create()
    browser.cookies[settings.SESSION_COOKIE_NAME] = session.session_key
    return browser


@pytest.fixture
def office(db, monkeypatch):
    """A team with one connection at 50 %, and a browser for each kind of visitor."""
    monkeypatch.setattr(project_pdf, "launch", lambda job: None)
    team, other = Team.objects.create(name="Our team", logo=b""), Team.objects.create(name="Other team")
    browsers = {"anonymous": Client()}
    for name, of, role in (
        ("reader", team, Role.READER),
        ("engineer", team, Role.ENGINEER),
        ("owner", team, Role.OWNER),
        ("stranger", other, Role.OWNER),
    ):
        user = User(email=f"{name}@example.org", name=name.capitalize())
        user.set_password(PASSWORD)
        user.save()
        of.memberships.create(user=user, role=role)
        browsers[name] = signed_in(user)
    project = team.clients.create(name="Secret client").projects.create(name="Secret project")
    data = services.read_design(design(N=8.65)).data
    connection = saving.create(project, data, {"mark": "Secret mark", "quantity": 3}, "Engineer")
    form = inputs_from(data) | {"mark": "Secret mark", "quantity": 3, "base": 1}
    return SimpleNamespace(team=team, other=other, project=project, connection=connection, form=form, **browsers)
