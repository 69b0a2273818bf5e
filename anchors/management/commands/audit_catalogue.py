import sys
from typing import Any

from django.core.management.base import BaseCommand

from anchors.audit import audit
from anchors.models import Product
from holdfast.data_folder import prepare


class Command(BaseCommand):
    help = "List impossible and doubtful values. Exits with 1 if one outside a draft has no recorded reason."

    def handle(self, *args: Any, **options: Any) -> None:
        prepare()
        open_findings = 0
        for product in Product.objects.all():
            reasons = {entry["finding"]: entry["reason"] for entry in product.sheet.get("accepted", ())}
            for finding in audit(product.sheet):
                reason = "" if finding.impossible else reasons.get(finding.text, "")
                open_findings += not reason and product.status != Product.Status.DRAFT
                verdict = f"Accepted: {reason}" if reason else "IMPOSSIBLE" if finding.impossible else "UNEXPLAINED"
                self.stdout.write(f"{product.code} {finding.text}. {verdict}")
        self.stdout.write(f"{open_findings} unexplained.")
        if open_findings:
            sys.exit(1)
