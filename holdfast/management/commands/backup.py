from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from holdfast import backups
from holdfast.data_folder import prepare


class Command(BaseCommand):
    help = "Write everything to one file. The site may keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        prepare()
        try:
            backups.write(file)
        except (OSError, ValueError) as error:
            raise CommandError(f"Cannot write {file}: {error}", returncode=2) from None
        self.stdout.write(f"Wrote {file}.")
