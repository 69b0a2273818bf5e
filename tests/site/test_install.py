"""Installed as a firm would, and run far from the checkout."""

import os
import re
import subprocess
import sys
import venv
from io import BytesIO
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests import postgres
from tests.server import ROOT, Visitor, started

pytestmark = pytest.mark.skipif(bool(postgres.server()), reason="the run on SQLite covers it")


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments], check=True)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_holdfast_serves_everything(tmp_path, source):
    if source == "wheel":
        pip("wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
        [requirement] = tmp_path.glob("holdfast-*.whl")
    elif (ROOT / ".git").exists():
        requirement = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is not a clone")
    venv.create(tmp_path / "venv")
    programs = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin")
    pip("--python", tmp_path / "venv", "install", "--no-compile", "-c", ROOT / "requirements.txt", requirement)

    home = tmp_path / "home"
    unset = ("HOLDFAST_", "DJANGO_", "PYTHONPATH", "XDG_")
    env = {name: value for name, value in os.environ.items() if not name.startswith(unset)}
    env |= {"HOME": str(home), "WIN_PD_OVERRIDE_LOCAL_APPDATA": str(home)}
    with started([programs / "holdfast"], env, cwd=tmp_path) as (_, address):
        visitor = Visitor(address)
        page = visitor.send("/workbench/").body.decode()
        assert "Passes" in page and "Würth" in page
        files = [*re.findall(r'"(/static/[^"]+)"', page), "/static/fonts/SourceSans3-Regular.ttf"]
        assert {visitor.send(path).status for path in (*files, "/static/admin/css/base.css", "/api/v1/docs")} == {200}
        note = PdfReader(BytesIO(visitor.send("/workbench/note/").body)).pages[0]
        assert "Passes" in note.extract_text() and "Source-Sans-3" in str(
            [font.get_object() for font in note["/Resources"]["/Font"].values()]
        )
    assert [Path(found).parent.name for found in home.rglob("holdfast.sqlite3")] == ["holdfast"]
