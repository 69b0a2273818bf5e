from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from anchors.loading import load_fixtures


class Command(BaseCommand):
    help = "Load the shipped product files that are new or have changed."

    def handle(self, *args: Any, **options: Any) -> None:
        changed = load_fixtures(settings.CATALOGUE_FIXTURES)
        if options["verbosity"]:
            self.stdout.write(f"Loaded {', '.join(changed)}." if changed else "The catalogue is up to date.")
