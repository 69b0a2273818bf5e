from itertools import count

import pytest
from django.db import OperationalError
from django.http import HttpResponse
from django.test import Client

from designs.workbench.form import inputs_from
from holdfast import allowance, workers
from holdfast.accounts.models import Allowance, Token, User
from tests.builders import PASSWORD, design

pytestmark = pytest.mark.django_db

JSON, LIVE, FORM = "application/json", {"HX-Request": "true"}, inputs_from(design())


@pytest.fixture
def clock(settings, monkeypatch):
    """Thirty seconds a minute, of which each request takes ten. Time moves only when a test says so."""
    now = [1e9]
    settings.ANONYMOUS_SECONDS = 30
    monkeypatch.setattr(workers, "seconds_worked", count(step=10).__next__)
    monkeypatch.setattr(allowance, "time", lambda: now[0])
    return now


def statuses(browser, times, path="/workbench/", **options):
    return [browser.post(path, FORM, headers=LIVE, **options).status_code for _ in range(times)]


def test_an_anonymous_visitor_is_refused_past_the_allowance_until_it_returns(office, clock):
    assert statuses(office.anonymous, 5) == [200] * 4 + [429]
    refused = office.anonymous.post("/api/v1/verify", design(), JSON)
    assert (refused["Retry-After"], refused.status_code) == ("20", 429)
    assert "Sign in, or try again in 20 s" in refused.json()["errors"][0]["message"]
    assert "<h1>Please wait" in office.anonymous.get("/workbench/").text
    clock[0] += 19
    assert statuses(office.anonymous, 1) == [429]
    clock[0] += 1
    assert statuses(office.anonymous, 2) == [200, 429]
    assert "127.0.0.1" not in Allowance.objects.get().visitor


def test_a_refusal_hits_nobody_else_and_leaves_the_way_in_open(office, clock):
    statuses(office.anonymous, 5)
    assert statuses(office.anonymous, 1, REMOTE_ADDR="192.0.2.1") + statuses(office.reader, 6) == [200] * 7
    token = {"Authorization": f"Bearer {Token.new_secret(User.objects.get(name='Reader'), 't')}"}
    assert office.anonymous.post("/api/v1/verify", design(), JSON, headers=token).status_code == 200
    assert (
        office.anonymous.post("/api/v1/verify", design(), JSON, headers={"Authorization": "Bearer x"}).status_code
        == 429
    )
    assert office.anonymous.get("/health/").status_code == 200
    office.anonymous.post("/sign-in/", {"username": "reader@example.org", "password": PASSWORD})
    assert statuses(office.anonymous, 1) == [200]


def test_advice_gives_way_first_and_an_ipv6_network_is_one_visitor(client, clock):
    assert statuses(client, 3, "/workbench/advice/") + statuses(client, 1) == [200, 200, 429, 200]
    found = [statuses(client, 1, REMOTE_ADDR=f"2001:db8::{number}")[0] for number in range(1, 6)]
    assert found == [200] * 4 + [429]


def test_eight_requests_at_once(rf, settings, django_user_model):
    settings.ANONYMOUS_SECONDS, entered = 30, []
    request = rf.get("/workbench/", headers=LIVE)
    request.user = type("Nobody", (), {"is_authenticated": False})

    def view(request):
        entered.append(request)
        return middleware(request) if len(entered) < 20 else HttpResponse()

    middleware = allowance.AllowanceMiddleware(view)
    assert (middleware(request).status_code, len(entered)) == (429, 8)


def test_a_huge_design_needs_a_sign_in(office, settings):
    settings.ANONYMOUS_SECONDS, settings.ANONYMOUS_WORK = 30, 12

    def answer(browser, cases):
        return browser.post("/workbench/", inputs_from(design(sx=[100], loads=[{"N": 1}] * cases)), headers=LIVE).text

    assert "Passes" in answer(office.anonymous, 6) and "Passes" in answer(office.reader, 7)
    assert "7 load cases on 2 anchors need a sign-in" in answer(office.anonymous, 7)


def test_a_busy_server_says_so_and_keeps_the_inputs(client, monkeypatch):
    def busy(*arguments):
        raise workers.Busy

    monkeypatch.setattr(workers.Lane, "run", busy)
    refused = client.post("/workbench/", FORM, headers=LIVE)
    assert (refused.status_code, refused["Retry-After"]) == (503, "3")
    waiting = client.post("/workbench/advice/", FORM)
    assert (waiting.status_code, waiting["Retry-After"]) == (202, "2")
    page = client.post("/workbench/note/", FORM | {"anchor": "", "loads.0.N": "7.25"}).text
    assert "Try again in a few seconds" in page and 'value="7.25"' in page and "Passes" not in page


def test_the_error_pages_say_what_to_do(office, monkeypatch):
    def broken(*arguments):
        raise OperationalError("a detail")

    assert "Ask an owner" in office.reader.get(f"/projects/{office.project.id}/edit/").text
    assert "Check the address" in office.reader.get("/nowhere/").text
    assert "had expired" in Client(enforce_csrf_checks=True).post("/sign-in/").text
    monkeypatch.setattr("django.db.backends.utils.CursorWrapper.execute", broken)
    answer = Client(raise_request_exception=False).get("/workbench/")
    assert answer.status_code == 500 and "Something went wrong" in answer.text and "a detail" not in answer.text
    assert Client().get("/health/").status_code == 503


def test_a_nul_in_a_sign_in_is_just_wrong(client):
    assert client.post("/sign-in/", {"username": "a\0" * 300, "password": "\0"}).status_code == 200
