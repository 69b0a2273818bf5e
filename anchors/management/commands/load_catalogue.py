from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from anchors.loading import load_fixtures
from anchors.models import Product


class Command(BaseCommand):
    help = "Load the shipped product files that are new or have changed."

    def handle(self, *args: Any, **options: Any) -> None:
        changed = load_fixtures(settings.CATALOGUE_FIXTURES)
        for product in Product.objects.filter(code__in=changed):
            for conflict in product.conflicts:
                self.stderr.write(f"Conflict in {product.code}. {conflict}")
        if options["verbosity"]:
            self.stdout.write(f"Loaded {', '.join(changed)}." if changed else "The catalogue is up to date.")
