"""The turnover command, as a user runs it."""
import json
import subprocess
import sys
from fractions import Fraction

import pytest


@pytest.fixture
def paper(root):
    return root / "examples" / "paper"


@pytest.fixture
def start_from(run, paper, tmp_path):
    def call(text, *flags):
        (tmp_path / "mine.json").write_text(text)
        return run("turnover", paper / "turnover.json", "--from", tmp_path / "mine.json", *flags)
    return call


def mixture(share, rest):
    """Every mixture of the example's two stable matchings is stable."""
    return ('{"fractional": {"f1": {"w1": S, "w2": S, "w3": R}, "f2": {"w1": R, "w2": R}}}'
            .replace("S", share).replace("R", rest))


def test_json_shows_the_whole_method(start_from):
    done = start_from(mixture("0.5", '"1/2"'), "--objective", "matched", "--format", "json")
    result = json.loads(done.stdout)
    assert (done.returncode, result["status"], result["solver"]) == (0, "stable", "Clp")
    assert result["fractional"]["f2"] == {"w1": "1/2", "w2": "1/2"}
    assert [row["columns"] for row in result["rows"]] == [[1, 2], [3, 4], [1, 3], [1, 3], [2, 5]]
    assert [row["kind"] for row in result["rows"]] == 2 * ["stability-preserving"] + 3 * ["balance"]
    assert result["z"] == [0, 1, 1, 0, 0]
    assert result["steps"][-1] == {"type": 3, "firm": None, "workers": ["w3"], "quantity": 0}
    assert result["matching"] == {"f1": ["w3"], "f2": ["w1", "w2"]}
    assert (result["objective"], result["bound"]) == ({"matched": 3}, {})


@pytest.mark.parametrize("share, rest", [("0.1", "9e-1"), ('"1/3"', '"2/3"'), ('"25%"', '"0.75"'),
                                         ("0." + 30 * "3", "0." + 29 * "6" + "7")])
def test_quantities_are_read_exactly(start_from, share, rest):
    result = json.loads(start_from(mixture(share, rest), "--format", "json").stdout)
    assert Fraction(result["fractional"]["f1"]["w1"]) == Fraction(share.strip('"').replace("%", "/100"))


def test_its_output_is_read_by_itself_and_by_check(run, paper, tmp_path):
    market, saved = paper / "turnover.json", tmp_path / "saved.json"
    assert run("turnover", market, "--from", paper / "turnover.fractional.json", "-o", saved).returncode == 0
    assert run("turnover", market, "--from", saved, "--format", "json").stdout == saved.read_text()
    assert run("check", market, saved).returncode == 0
    assert run("turnover", market, "--from", saved, "-o", tmp_path / "rows.csv").returncode == 0
    assert run("check", market, tmp_path / "rows.csv").returncode == 0


@pytest.mark.parametrize("fractional, words", [
    ('{"f2": {"w1": 1, "w2": 1}}', "f1 blocks it with {w3}"),
    ('{"f1": {"w1": 0.6}, "f2": {"w1": 0.5}}', 'fractional.f2.w1: this brings "w1" to 11/10'),
    ('{"f1": {"w1": -0.5}}', "fractional.f1.w1: a quantity runs from 0 to 1"),
    ('{"f1": {"w1": "1/0"}}', "divides by zero"),
    ('{"f1": {"w1": "0,5"}}', "expected a fraction"),
    ('{"f1": {"w1": true}}', "expected a quantity"),
    ('{"f1": {"w1": 0, "w1": 0}}', 'repeated key "w1"'),
    ('{"f1": {}, "f1": {}}', 'repeated key "f1"'),
    ('{}, "fractional": {}', 'repeated key "fractional"'),
    ('{"f3": {}}', 'unknown firm "f3"'),
    ('{"f1": {"w\\"9": 1}}', "unknown worker"),
    ('{"f1": 3}', "found the number 3"),
    ('{"f1": ', "line 1"),
])
def test_a_bad_fractional_matching_is_refused(start_from, fractional, words):
    done = start_from('{"fractional": ' + fractional + "}")
    assert (done.returncode, done.stdout) == (2, "")
    assert "mine.json" in done.stderr and words in done.stderr


def test_no_turnover_sets_the_fewest_aside(run, paper):
    done = run("turnover", paper / "no-stable-matching.json", "--prove-fewest", "--format", "json")
    result = json.loads(done.stdout)
    assert (done.returncode, result["status"], result["matching"]) == (1, "no_turnover", None)
    aside = result["set_aside"]
    assert len(aside["firms"] + aside["workers"]) == aside["bound"] == 1
    assert aside["blocks"] > 0


def test_a_time_limit_is_no_answer(run, paper):
    done = run("turnover", paper / "turnover.json", "--time-limit", "0", "--format", "json")
    assert (done.returncode, json.loads(done.stdout)["status"]) == (3, "limit")


def test_ranking_firms_are_expanded_up_to_a_limit(run, tmp_path):
    def course(students):
        path = tmp_path / "course.json"
        path.write_text(json.dumps({"firms": {"course": {"capacity": 4}},
                                    "workers": {f"s{i}": ["course"] for i in range(students)}}))
        return run("turnover", path)
    small, large = course(10), course(40)
    assert "Ties were broken in listed order" in small.stdout and "s0, s1, s2, s3" in small.stdout
    assert large.returncode == 2
    assert all(words in large.stderr for words in ("course.json", "firms.course", "5000", "substitutable"))


def test_agrees_with_the_reference(program, shared):
    done = subprocess.run([sys.executable, "-B", shared / "reference" / "crosscheck.py", program, "turnover"],
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
