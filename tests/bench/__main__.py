"""`make bench`. Exits with 1 if a figure is past its limit."""

import os
import sys
from importlib import import_module
from pkgutil import iter_modules

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def main():
    import django

    django.setup()
    from holdfast.data_folder import prepare

    prepare()
    missed = False
    for name in sys.argv[1:] or [module.name for module in iter_modules([os.path.dirname(__file__)])]:
        if name == "__main__":
            continue
        for title, value, unit, limit in import_module(f"tests.bench.{name}").run():
            missed |= value > limit
            print(
                f"{title:66} {value:8.3g} {unit:8} limit {limit:<4} {'MISSED' if value > limit else 'ok'}", flush=True
            )
    sys.exit(missed)


main()
