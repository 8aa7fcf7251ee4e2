"""stablemate analyze, on markets and on matrices."""
import csv
import json
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest

TREE = {
    "technologies": {"v1": {"adds": ["w1", "w2"]}, "v2": {"adds": ["w3"]}, "v3": {"parent": "v2", "adds": ["w4"]}},
    "firms": {"f1": {"technologies": ["v1", "v2"]}, "f2": {"technologies": ["v3", "v1"]}},
    "workers": {w: ["f1", "f2"] for w in ("w1", "w2", "w3", "w4")},
}
CLASH = {"firms": {"f1": {"teams": [["w1", "w2"]]}, "f2": {"teams": [["w1"], ["w2"]]}},
         "workers": {"w1": ["f1", "f2"], "w2": ["f2", "f1"]}}


@pytest.fixture
def analyze(run, tmp_path):
    def call(market, *flags):
        path = tmp_path / "market.json"
        path.write_text(json.dumps(market))
        return run("analyze", path, *flags)
    return call


@pytest.fixture
def matrix(run, tmp_path):
    def call(name, text, *flags):
        (tmp_path / name).write_text(text)
        return run("analyze", "--matrix", tmp_path / name, *flags)
    return call


def test_a_given_tree_with_its_paths_and_matrices(analyze):
    result = json.loads(analyze(TREE, "--format", "json").stdout)
    assert result["guarantee"] == "theorem_2" and result["technology_tree"] == TREE["technologies"]
    firm = result["firms"]["f1"]
    assert firm["demand_type"] == [{"w1": 1, "w2": 1}, {"w1": 1, "w2": 1, "w3": -1}, {"w3": 1}]
    assert firm["paths"] == [[None, "v1"], ["v2", "v1"], [None, "v2"]]
    assert result["network_columns"][4] == {"path": ["v1", "v3"], "upgrades": {"v1": -1, "v2": 1, "v3": 1},
                                            "workers": {"w1": -1, "w2": -1, "w3": 1, "w4": 1}}


def test_a_violation_is_told_in_the_markets_words(analyze):
    done = analyze(CLASH)
    assert done.returncode == 0 and "not guaranteed" in done.stdout
    assert "  f1 hires w1 and w2\n  f2 hires w1 in place of w2\n" in done.stdout


def test_csv_has_a_row_for_each_change(analyze):
    done = analyze(CLASH, "--format", "csv")
    rows = list(csv.reader(done.stdout.splitlines()))
    assert len(rows) == 7 and ["f2", "2", "w2", "-1"] in rows and "not guaranteed" in done.stderr


def test_a_limit_leaves_it_undecided(analyze, matrix):
    for done in analyze(CLASH, "--time-limit", 0, "--format", "json"), \
            matrix("m.txt", "1 1 1", "--time-limit", 0, "--format", "json"):
        assert done.returncode == 3 and json.loads(done.stdout)["totally_unimodular"] is None


@pytest.mark.parametrize("terms, guarantee", [
    ({"capacity": 1}, "theorem_2"), ({"capacity": 20}, "substitutability"), ({"capacity": 20, "minimum": 5}, "none")])
def test_a_ranking_firm_too_large_to_expand(analyze, terms, guarantee):
    workers = {f"w{i}": ["f"] for i in range(6000)}
    result = json.loads(analyze({"firms": {"f": {"ranking": list(workers), **terms}}, "workers": workers},
                                "--format", "json").stdout)
    assert result["guarantee"] == guarantee and result["totally_unimodular"] == (guarantee == "theorem_2")
    assert result["unimodular"] == result["totally_unimodular"]
    assert result["firms"]["f"]["demand_type"] is None and "limit" in result["notes"][0]


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_names_stay_text_in_the_drawing(analyze, tmp_path):
    technology, worker = 'a"]; x -> y [\\N', "<b>&lt;\\"
    market = {"technologies": {technology: {"adds": [worker]}}, "firms": {"f": {"technologies": [technology]}},
              "workers": {worker: ["f"]}}
    assert analyze(market, "--dot", tmp_path / "tree.dot").returncode == 0
    picture = subprocess.run(["dot", "-Tsvg", tmp_path / "tree.dot"], capture_output=True, check=True).stdout
    texts = {node.text.strip() for node in ElementTree.fromstring(picture).findall(".//{*}text")}
    assert texts == {technology, worker}


def test_the_drawing_marks_who_is_not_a_specialist(analyze, tmp_path):
    technologies = {"a": {"adds": ["w1"]}, "b": {"adds": ["w2"]}, "c": {"parent": "b", "adds": ["w1"]}}
    done = analyze({**CLASH, "technologies": technologies}, "--dot", tmp_path / "tree.dot")
    assert "w1 is not a specialist" in done.stdout
    assert (tmp_path / "tree.dot").read_text().count("w1 (not a specialist)") == 2


@pytest.mark.parametrize("name, text, violation", [
    ("m.txt", "2 3\n1 0 1\n1 0 -1\n", {"rows": [1, 2], "columns": [1, 3]}),
    ("m.txt", "2 2\r\n+1 0.0\r\n-1.000e+00 1", None),
    ("m.txt", "1 2 1 -7", {"rows": [1], "columns": [2]}),
    ("m.txt", "0 2000000000", None),
    ("m.sparse", "2147483647 2147483647 2\n1 1 1\n2147483647 5 2", {"rows": [2147483647], "columns": [5]})])
def test_matrix_files(matrix, name, text, violation):
    result = json.loads(matrix(name, text, "--format", "json").stdout)
    assert result["violation"] == violation and result["totally_unimodular"] == (violation is None)


@pytest.mark.parametrize("name, text, message", [
    ("m.txt", "-1 2", "line 1, column 1: the number of rows must be a whole number"),
    ("m.txt", "2", "the file ends where the number of columns should be"),
    ("m.txt", "2 2\n1 0\n0 0.5", 'line 3, column 3: an entry must be a whole number'),
    ("m.txt", "2000000000 2000000000 1", "the file ends after 1 of 4000000000000000000 entries"),
    ("m.txt", "1 1 1\n1 1 1", "line 2, column 1: the file goes on after its 1 entry"),
    ("m.sparse", "2 2 1\n3 1 1", "line 2, column 1: the row must be a whole number from 1 to 2"),
    ("m.sparse", "2 2 2\n1 1 1\n1 1 1", "line 3, column 3: the entry in row 1, column 1 is given twice")])
def test_bad_matrix_files(matrix, name, text, message):
    done = matrix(name, text)
    assert done.returncode == 2 and name in done.stderr and message in done.stderr and not done.stdout


def test_usage_errors(run, analyze, tmp_path):
    assert run("analyze").returncode == 2
    assert analyze(TREE, "--matrix", "m.txt").returncode == 2
    assert analyze(TREE, "--dot", tmp_path / "out", "-o", tmp_path / "out").returncode == 2
    assert not (tmp_path / "out").exists()


def test_agrees_with_the_reference(shared, program):
    subprocess.run([sys.executable, "-B", shared / "reference" / "crosscheck.py", program, "analyze", "0", "100"],
                   check=True)
