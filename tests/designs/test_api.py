import re

import pytest
import schemathesis
from hypothesis import HealthCheck, given
from hypothesis import settings as hypothesis_settings

from holdfast.accounts.models import Token, User
from tests.builders import design

JSON = "application/json"


def test_verify_gives_the_commands_result_and_errors(client, db):
    answer = client.post("/api/v1/verify", design(N=8.65), JSON).json()
    assert (answer["utilisation"], answer["governing"]["check"]) == (pytest.approx(0.5), "pull-out")
    assert "loads" not in client.post("/api/v1/select", design(), JSON).json()[0]
    refused = client.post("/api/v1/verify", design(edges={"lft": 1}), JSON)
    assert (refused.status_code, refused.json()["errors"][0]["key"]) == (422, "concrete.edges.lft")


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


def test_requests_generated_from_the_schema_give_no_500(office, monkeypatch):
    monkeypatch.setattr("designs.note.html_to_pdf", lambda html: b"%PDF")
    browser, statuses = office.anonymous, []
    headers = {"Authorization": f"Bearer {Token.new_secret(User.objects.get(name='Owner'), 'test')}"}
    for found in schemathesis.openapi.from_dict(browser.get("/api/v1/openapi.json").json()).get_all_operations():

        @hypothesis_settings(
            max_examples=12, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
        )
        @given(found.ok().as_strategy())
        def send(case):
            path = case.path.format(id=office.project.id if "projects" in case.path else office.connection.id)
            body = {"data": case.body, "content_type": JSON} if isinstance(case.body, dict) else {}
            statuses.append(getattr(browser, case.method.lower())(path, headers=headers, **body).status_code)

        send()
    assert len(statuses) > 60 and max(statuses) < 500
