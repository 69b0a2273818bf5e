"""`make bench`, or `make bench ARGS="advice kills"` for some. Exits with 1 if a figure is past its limit."""

import os
import sys
from importlib import import_module

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"

BENCHMARKS = (
    "released",
    "selection",
    "workbench",
    "advice",
    "importing_again",
    "drawing",
    "load_import",
    "projects",
    "paper",
    "plate",
    "audit",
    "engineers",
    "kills",
)


def main():
    import django

    django.setup()
    from django.test import Client

    from holdfast.data_folder import prepare
    from holdfast.workers import freeze_program

    prepare()
    Client(headers={"host": "localhost"}).get("/workbench/")
    freeze_program()  # as the server and its workers do
    missed = False
    for name in sys.argv[1:] or BENCHMARKS:
        for title, value, unit, limit in import_module(f"tests.bench.{name}").run():
            past = limit is not None and value > limit
            verdict = "" if limit is None else f"limit {limit:<4} {'MISSED' if past else 'ok'}"
            print(f"{title:80} {value:8.4g} {unit:6} {verdict}", flush=True)
            missed |= past
    sys.exit(1 if missed else 0)


main()
