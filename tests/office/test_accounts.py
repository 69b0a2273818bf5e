import re
from datetime import timedelta
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from PIL import Image

from holdfast.accounts.models import Invitation, Role, User
from tests.builders import PASSWORD

NEWCOMER = {"name": "Newcomer", "email": "New@Example.org", "password1": PASSWORD, "password2": PASSWORD}


def sign_in(browser, email="engineer@example.org", password=PASSWORD, **more):
    return browser.post("/sign-in/", {"username": email, "password": password, **more})


@pytest.mark.django_db
def test_the_first_admins_link_works_once(client):
    stale, link = Invitation.first_admin_link(), Invitation.first_admin_link()
    assert client.get(stale).status_code == 404
    client.post(link, NEWCOMER | {"team": "Firm"})
    assert User.objects.get(email="new@example.org", memberships__role=Role.OWNER).is_superuser
    assert client.get(link).status_code == 404 and Invitation.first_admin_link() is None


def test_invitations_expire_and_give_their_role_only(office):
    link = Invitation.new_link(office.team, Role.READER)
    Invitation.objects.update(expires=timezone.now() - timedelta(seconds=1))
    assert office.anonymous.post(link, NEWCOMER).status_code == 404
    link = Invitation.new_link(office.team, Role.READER)
    assert "already exists" in office.anonymous.post(link, NEWCOMER | {"email": "OWNER@example.org"}).text
    office.anonymous.post(link, NEWCOMER)
    user = User.objects.get(email="new@example.org")
    assert (user.memberships.get().role, user.has_perm("anchors.change_product")) == (Role.READER, False)
    office.stranger.post(Invitation.new_link(office.team, Role.ENGINEER))
    assert office.stranger.get(office.project.get_absolute_url()).status_code == 200


@pytest.mark.parametrize(("failures", "status"), [(4, 302), (5, 429)])
def test_sign_in_is_throttled(office, failures, status):
    for attempt in range(failures):
        sign_in(office.anonymous, "ENGINEER@example.org" if attempt % 2 else "engineer@example.org", "wrong")
    assert sign_in(office.anonymous).status_code == status


def test_reset_by_mail_only_where_there_is_mail(office, settings, mailoutbox):
    assert "changepassword" in office.anonymous.get("/password/reset/").text
    settings.EMAIL_HOST = "mail.example.org"
    office.anonymous.post("/password/reset/", {"email": "engineer@example.org"})
    form = office.anonymous.get(re.search(r"/password/reset/\S+", mailoutbox[0].body)[0]).url
    office.anonymous.post(form, {"new_password1": "another phrase", "new_password2": "another phrase"})
    assert sign_in(office.anonymous, password="another phrase").status_code == 302


def test_a_team_keeps_an_owner(office):
    owner = office.team.memberships.get(role=Role.OWNER)
    for change in ({"remove": ""}, {"role": Role.READER}):
        office.owner.post(f"/members/{owner.id}/", change)
    assert office.team.memberships.filter(role=Role.OWNER).count() == 1
    office.owner.post(f"/members/{office.team.memberships.get(role=Role.READER).id}/", {"remove": ""})
    assert office.reader.get(office.project.get_absolute_url()).status_code == 404


def test_the_catalogue_is_a_permission_of_its_own(office):
    User.objects.filter(name="Stranger").update(is_superuser=True)
    office.stranger.post("/catalogue-editors/", {"editor": User.objects.get(name="Reader").id})
    allowed = [User.objects.get(name=name).has_perm("anchors.change_product") for name in ("Reader", "Owner")]
    assert allowed == [True, False]
    assert office.stranger.get(office.project.get_absolute_url()).status_code == 404


def test_a_logo_must_be_a_picture(office):
    def upload(raw):
        return office.owner.post(
            f"/teams/{office.team.id}/edit/", {"name": "T", "picture": SimpleUploadedFile("a.png", raw)}
        )

    assert "valid image" in upload(b"<svg/>").text
    Image.new("RGB", (1200, 240)).save(jpeg := BytesIO(), "JPEG")
    upload(jpeg.getvalue())
    assert Image.open(BytesIO(office.reader.get(f"/teams/{office.team.id}/logo.png").content)).size == (600, 120)


def test_a_design_survives_signing_in(office):
    asked = office.anonymous.post("/designs/keep/", office.form | {"loads.0.N": "17,3"}, follow=True)
    form = office.anonymous.get(sign_in(office.anonymous, next=asked.context["next"]).url).context["form"]
    office.anonymous.post(
        "/designs/place/", form.initial | {"project": office.project.id, "mark": "Kept", "quantity": 1}
    )
    assert office.project.connections.get(mark="Kept").utilisation == pytest.approx(1)
