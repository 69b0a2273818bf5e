import pytest
from django.test import Client

from holdfast.accounts.models import User


@pytest.fixture
def admin(db):
    """The browser of an admin who belongs to no team."""
    browser = Client()
    browser.force_login(User.objects.create(email="admin@example.org", name="Admin", is_superuser=True))
    return browser
