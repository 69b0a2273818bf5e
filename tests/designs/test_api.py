import re
from uuid import uuid4

import hypothesis
import pytest
import schemathesis
from hypothesis import HealthCheck, given

from designs import services
from designs.api.examples import EXAMPLES
from designs.models import Connection
from designs.office import plates
from holdfast.accounts.models import Token, User
from tests.builders import design
from tests.engine.plates import RHS, post, strip

JSON = "application/json"


def test_verify_gives_the_commands_result_and_errors(client, db):
    answer = client.post("/api/v1/verify", design(N=8.65), JSON).json()
    assert (answer["utilisation"], answer["governing"]["check"]) == (pytest.approx(0.5), "pull-out")
    assert "loads" not in client.post("/api/v1/select", design(), JSON).json()[0]
    refused = client.post("/api/v1/verify", design(edges={"lft": 1}), JSON)
    assert (refused.status_code, refused.json()["errors"][0]["key"]) == (422, "concrete.edges.lft")


@pytest.mark.parametrize("title", EXAMPLES)
def test_each_example_passes_and_the_api_drops_nothing_of_its_result(client, db, title):
    data = EXAMPLES[title]["value"]
    document, answer = services.read_design(data), client.post("/api/v1/verify", data, JSON).json()
    assert answer == services.result_json(services.verify(document), document)
    assert answer["verdict"] == "pass"
    assert ("depth" in answer) == ("hit" in data["anchor"])
    assert [load["situation"] for load in answer["loads"]] == [
        load.get("situation", "static") for load in data["loads"]
    ]


def test_limits_and_the_bearing_reach_a_program(client, db):
    data = design(concrete={"gamma_c": 1.2}, plate={"lx": 100, "ly": 100}, N=-50)
    answer = client.post("/api/v1/verify", data, JSON).json()
    assert [warning["prominent"] for warning in answer["warnings"] if "γ_c" in warning["message"]] == [True]
    assert answer["bearing"] == {"load": "LC 1", "stress": pytest.approx(5), "limit": pytest.approx(2 * 20 / 1.2)}


def test_the_catalogue_holds_the_assessed_values(client, db):
    anchors = {anchor["code"]: anchor for anchor in client.get("/api/v1/catalogue").json()}
    rod, wedge = anchors["hilti-hit-hy-200/M12"], anchors["hilti-hst3/M12/70"]
    assert rod["bond"] and rod["depths"]["h_ef_max"] == 240 and rod["provenance"]["sources"]
    assert wedge["distances"] and [values["category"] for values in wedge["assessment"]["seismic"]] == ["C1", "C2"]
    described = client.get("/api/v1/openapi.json").json()["components"]["schemas"]["Anchor"]["properties"]
    assert described.keys() == rod.keys()


def test_the_plate_study(client, db):
    answer = client.post("/api/v1/plate", strip(10, N=8, gap=20, clamped=True), JSON).json()
    assert (answer["verdict"], answer["thickness_needed"]) == ("too-thin", 15)
    assert answer["loads"][0]["anchors"][0] == {"x": -90, "y": 0, "N": pytest.approx(4), "N_rigid": 4}
    assert client.post("/api/v1/plate", design(), JSON).json()["verdict"] == "not-checked"
    refused = client.post("/api/v1/plate", post(profile=RHS | {"b": 182, "h": 142}), JSON)
    assert (refused.status_code, refused.json()["errors"][0]["key"]) == (422, "profile")


@pytest.fixture
def call(office):
    headers = {"Authorization": f"Bearer {Token.new_secret(User.objects.get(name='Engineer'), 'test')}"}

    def send(method, path, **body):
        options = {"data": body, "content_type": JSON} if body else {}
        return getattr(office.anonymous, method)(f"/api/v1/{path}", headers=headers, **options)

    return send


def test_saving_pins_the_depth_and_the_plates_verdict_follows(office, call):
    data = strip(6, anchor="hilti-hit-hy-200/M12")
    made = call("post", f"projects/{office.project.id}/connections", mark="A", design=data).json()
    assert made["depth"] == made["design"]["depth"] == 70  # the least that this rod is assessed for
    assert (made["verdict"], made["standing"], made["plate"]["verdict"]) == ("pass", "limited", "pending")
    plates.study_for_a_while(Connection.objects.all())
    later = call("get", f"connections/{made['id']}").json()
    assert (later["standing"], later["plate"]["verdict"]) == ("limited", "too-thin")
    assert later["plate"]["thickness_needed"] > 6


def test_a_stored_verdict_is_current_and_carries_its_limits(office, call):
    path = f"connections/{office.connection.id}"
    plain = call("get", path).json()
    assert (plain["standing"], plain["limits"], plain["plate"], plain["flagged"]) == ("pass", [], None, False)
    limited = call("put", path, mark="A", base=1, design=design(concrete={"gamma_c": 1.2})).json()
    assert (limited["standing"], len(limited["limits"])) == ("limited", 1)
    unloaded = call("put", path, mark="A", base=2, design=design(loads=[{}])).json()
    assert (unloaded["verdict"], unloaded["standing"]) == ("", "no-loads")

    call("put", path, mark="A", base=3, design=design(N=18))
    Connection.objects.update(verdict="pass", utilisation=0.9, basis="an earlier program")
    (listed,) = call("get", f"projects/{office.project.id}/connections").json()
    assert (listed["verdict"], listed["flagged"]) == ("fail", True)


def test_a_save_never_lands_on_another_connection_with_the_same_id(office, call):
    path, body = f"connections/{office.connection.id}", {"mark": "A", "base": 1, "design": design()}
    refused = call("put", path, identity=str(uuid4()), **body)
    assert refused.status_code == 409 and "restored" in refused.json()["errors"][0]["message"]
    assert call("put", path, identity=call("get", path).json()["identity"], **body).json()["revision"] == 2


def test_a_token_is_stored_hashed_and_can_be_revoked(office, settings):
    settings.ANONYMOUS_WORKBENCH = False
    secret = re.search(r"<code>(.+)</code>", office.reader.post("/account/tokens/", {"name": "Script"}).text)[1]
    token = Token.objects.get()
    assert secret not in str(vars(token))

    def status(**headers):
        return office.anonymous.post("/api/v1/verify", design(), JSON, headers=headers).status_code

    office.stranger.post("/account/tokens/", {"revoke": token.id})
    assert (status(), status(authorization=f"Bearer {secret}")) == (401, 200)
    office.reader.post("/account/tokens/", {"revoke": token.id})
    assert status(authorization=f"Bearer {secret}") == 401


@pytest.mark.parametrize("seed", range(4))
def test_requests_generated_from_the_schema_give_no_500(office, monkeypatch, seed):
    monkeypatch.setattr("designs.note.html_to_pdf", lambda html: b"%PDF")
    browser, statuses = office.anonymous, []
    headers = {"Authorization": f"Bearer {Token.new_secret(User.objects.get(name='Owner'), 'test')}"}
    for found in schemathesis.openapi.from_dict(browser.get("/api/v1/openapi.json").json()).get_all_operations():

        @hypothesis.seed(seed)
        @hypothesis.settings(max_examples=4, database=None, deadline=None, suppress_health_check=list(HealthCheck))
        @given(found.ok().as_strategy())
        def send(case):
            path = case.path.format(id=office.project.id if "projects" in case.path else office.connection.id)
            body = {"data": case.body, "content_type": JSON} if isinstance(case.body, dict) else {}
            statuses.append(getattr(browser, case.method.lower())(path, headers=headers, **body).status_code)

        send()
    assert len(statuses) > 20 and max(statuses) < 500
