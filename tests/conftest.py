import pytest
from django.core.management import call_command

from designs import catalogue


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        call_command("load_catalogue", verbosity=0)


@pytest.fixture
def anchors(db):
    return catalogue.current().anchors
