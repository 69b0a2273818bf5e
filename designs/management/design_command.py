"""What the commands that read a design file share."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from designs import services, verdicts
from designs.engine.results import CalculationError, Result
from designs.schema import DesignError
from designs.templatetags.figures import VERDICT_TITLES, check_title, method_title, percent
from holdfast.data_folder import prepare


class DesignCommand(BaseCommand):
    """Exits with 0 where `run` says that the design passes, 1 where not, and 2 for bad input."""

    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="a design file")

    def run(self, data: object, **options: Any) -> bool:
        raise NotImplementedError

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        prepare()
        try:
            with Path(file).open("rb") as stream:
                raw = stream.read(settings.MAX_FILE_SIZE + 1)
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.", returncode=2) from None
        try:
            passes = self.run(services.parse_json(raw), **options)
        except (DesignError, CalculationError) as error:
            raise CommandError(str(error), returncode=2) from None
        if not passes:
            sys.exit(1)


class ResultCommand(DesignCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--json", action="store_true", dest="as_json", help="print JSON instead of a table")

    def write_json(self, answer: object) -> None:
        self.stdout.write(json.dumps(answer, indent=1, allow_nan=False))

    def write_table(self, results: Sequence[Result]) -> None:
        rows = [("Anchor", "Method", "Verdict", "Utilisation", "Governing check, or reasons")]
        for result in results:
            notes = [check_title(result.governing_check), *(reason.message for reason in result.reasons)]
            notes += [limit.message for limit in result.limits]
            name = result.anchor.name if result.anchor.own else result.anchor.code
            standing = verdicts.standing(result)
            utilisation = "" if standing == "no-loads" else percent(result.utilisation)
            words = method_title(result.method), VERDICT_TITLES[standing], utilisation
            rows.append((name, *words, "; ".join(filter(None, notes))))
        width, verdict_width = max(len(row[0]) for row in rows), max(13, *(len(row[2]) for row in rows))
        for name, method, verdict, utilisation, remarks in rows:
            self.write_line(f"{name:{width}}  {method:10}  {verdict:{verdict_width}}  {utilisation:>11}  {remarks}")

    def write_line(self, line: str) -> None:
        # A legacy console has no ≥ or ψ.
        encoding = sys.stdout.encoding or "utf-8"
        self.stdout.write(line.replace("\u00a0", " ").encode(encoding, "replace").decode(encoding))
