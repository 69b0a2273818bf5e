import socket
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.wsgi import get_wsgi_application
from waitress.server import create_server

from holdfast.accounts.models import Invitation
from holdfast.data_folder import prepare


class Command(BaseCommand):
    help = "Prepare the data folder and run the site."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        prepare()
        settings.ALLOWED_HOSTS += [host, socket.gethostname()]
        try:
            # Django words the refusal just past its own limit; this one only stops a flood.
            server = create_server(
                get_wsgi_application(),
                host=host,
                port=port,
                threads=6,
                max_request_body_size=2 * settings.MAX_PROJECT_SIZE,
            )
        except (OSError, ValueError, OverflowError) as error:
            raise CommandError(f"Cannot listen on {host}:{port}: {error}", returncode=2) from None
        self.stdout.write(f"Holdfast is at http://{host}:{port}/ and keeps its data in {settings.DATA_DIR}")
        if link := Invitation.first_admin_link():
            self.stdout.write(f"To keep projects, create the first admin at http://{host}:{port}{link}")
        self.stdout.flush()
        server.run()
