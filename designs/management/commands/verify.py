from typing import Any

from designs import services
from designs.management.design_command import ResultCommand
from designs.schema import DesignError, Problem


class Command(ResultCommand):
    help = "Verify a design, or a list of designs."

    def run(self, data: object, **options: Any) -> bool:
        documents = _read_each(data) if isinstance(data, list) else [services.read_design(data)]
        results = [services.verify(document) for document in documents]
        if options["as_json"]:
            answers = list(map(services.result_json, results, documents))
            self.write_json(answers if isinstance(data, list) else answers[0])
        else:
            self.write_table(results)
            for message in dict.fromkeys(warning.message for result in results for warning in result.warnings):
                self.write_line(f"Warning: {message}")
        return all(result.verdict == "pass" for result in results)


def _read_each(designs: list[object]) -> list[services.Document]:
    if not designs:
        raise DesignError([Problem("", "The list holds no design.")])
    documents = []
    for index, design in enumerate(designs):
        try:
            documents.append(services.read_design(design))
        except DesignError as error:
            raise DesignError(Problem(f"[{index}].{key}".rstrip("."), why) for key, why in error.problems) from None
    return documents
