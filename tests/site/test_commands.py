"""The commands, each as a process of its own."""

import json
import subprocess
import sys

import pytest
from pypdf import PdfReader

from tests.builders import DATA, design
from tests.server import ROOT, run


@pytest.fixture(scope="module")
def command(tmp_path_factory):
    folder = tmp_path_factory.mktemp("commands")

    def call(name, data, *options):
        (folder / "design.json").write_text(json.dumps(data), encoding="utf-8")
        return run(folder / "data", name, folder / "design.json", *options)

    return call


def test_verify_one_design_or_a_list(command):
    one = command("verify", design(N=8.65), "--json")
    assert (one.returncode, json.loads(one.stdout)["utilisation"]) == (0, pytest.approx(0.5))
    several = command("verify", [design(N=8.65), design(N=18)])
    assert several.returncode == 1
    assert "Passes" in several.stdout and "Fails" in several.stdout


def test_select_ranks_passes_by_drilling_then_failures_then_refusals(command):
    answer = command("select", design(None, N=7, edges={"left": 100}), "--json")
    results = json.loads(answer.stdout)
    verdicts = [result["verdict"] for result in results]
    assert (answer.returncode, len(results)) == (0, 112)
    assert verdicts == sorted(verdicts, key=["pass", "fail", "not-permitted"].index)
    assert results[0]["anchor"] == "hilti-hst3/M8/47"  # Ø8 × 59, for 8 kN
    assert not any("loads" in result for result in results)
    assert command("select", design(None, N=500)).returncode == 1


def test_bad_input_exits_with_2(command):
    answer = command("verify", [design(), design(concrete={"edgs": {}})], "--json")
    assert (answer.returncode, answer.stdout) == (2, "")
    assert "[1].concrete.edgs: is not a known key; did you mean 'edges'?" in answer.stderr


def test_a_failing_design_still_gets_its_note(command, tmp_path):
    assert command("note", design(N=18), "-o", tmp_path / "note.pdf").returncode == 1
    assert "Fails" in PdfReader(tmp_path / "note.pdf").pages[0].extract_text()


def test_read_loads_says_its_reading_on_standard_error(tmp_path):
    answer = run(tmp_path, "read_loads", DATA / "loads" / "staad-output.txt", "--node", "1", "--json")
    assert answer.returncode == 0 and '"My": 1.5' in answer.stdout and "reactions-y-up" in answer.stderr


@pytest.mark.parametrize(
    "start, absent",
    [
        (
            "import django; django.setup(); import holdfast.urls, designs.management.commands.plate",
            "scipy skfem contourpy",
        ),
        ("import designs.engine.plate_study.search", "django"),
    ],
)
def test_only_a_study_loads_the_elements_and_they_need_no_django(start, absent):
    script = f"import sys; {start}; print(*sys.modules.keys() & {absent.split()})"
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT)
    assert (ran.returncode, ran.stdout.strip()) == (0, ""), ran.stderr
