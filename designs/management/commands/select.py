from typing import Any

from designs import services
from designs.management.design_command import ResultCommand


class Command(ResultCommand):
    help = "Rank every anchor of the catalogue for a design, best first."

    def run(self, data: object, **options: Any) -> bool:
        document = services.read_design(data, need_anchor=False)
        results = services.select(document)
        if options["as_json"]:
            self.write_json([services.result_json(result, document) for result in results])
        else:
            self.write_table(results)
        return any(result.verdict == "pass" for result in results)
