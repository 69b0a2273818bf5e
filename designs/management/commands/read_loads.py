import json
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from designs.load_import.reading import SOURCES, TARGETS, Choices, mapping_text, read
from designs.load_import.table import find_table
from holdfast.tables import TableError


class Command(BaseCommand):
    help = "Read a table of reactions as a design's list of loads. How it was read goes to standard error."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--source", choices=SOURCES, default="")
        parser.add_argument("--node", action="append", default=[], dest="nodes", help="may be repeated; default: all")
        parser.add_argument("--decimal", choices=[".", ","], default="")
        parser.add_argument("--force-unit", default="", help="for columns that name none")
        parser.add_argument("--moment-unit", default="", help="for columns that name none")
        parser.add_argument("--sheet", default="")
        parser.add_argument("--all-rows", action="store_true", help="not only the combinations")
        parser.add_argument("--json", action="store_true", dest="as_json")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            with Path(file).open("rb") as stream:
                table, remark = find_table(stream.read(settings.MAX_FILE_SIZE + 1), options["sheet"])
        except (OSError, TableError) as error:
            raise CommandError(str(error), returncode=2) from None
        names = ("source", "decimal", "nodes", "all_rows", "force_unit", "moment_unit")
        reading = read(table, Choices(**{name: options[name] for name in names}))
        if reading.problem:
            raise CommandError(reading.problem, returncode=2)
        for line in filter(None, (remark, f"{reading.source}: {mapping_text(table, reading)}", *reading.remarks)):
            self.stderr.write(line)
        if options["as_json"]:
            self.stdout.write(json.dumps(reading.loads, indent=1))
            return
        self.stdout.write("".join(f"{target:>11}" for target in TARGETS) + "  name")
        for load in reading.loads:
            self.stdout.write("".join(f"{load[target]:11g}" for target in TARGETS) + f"  {load['name']}")
