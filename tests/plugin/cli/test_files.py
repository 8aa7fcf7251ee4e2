"""Files in and out of the program: every format as it is really saved, limits, and output that is whole or absent."""
import json
import os
import re
import resource
import shutil
import signal
import subprocess
import unicodedata

import pytest

EXAMPLES = ["spreadsheet", "formats/scores", "formats/teams.market", "formats/hospitals.txt", "formats/one-to-one.txt"]


@pytest.fixture
def convert(run):
    def call(*arguments, **options):
        done = run("convert", *arguments, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout
    return call


@pytest.fixture
def market(root, tmp_path):
    return shutil.copy(root / "tests/plugin/formats/version1/market.json", tmp_path)


def refusal(done, code=2):
    assert (done.returncode, done.stdout) == (code, ""), done.stderr
    return done.stderr


def limited(kind, most):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (most, most))}


def write_json(path, content):
    path.write_text(json.dumps(content))
    return path


def one_firm(applicants):
    names = [f"w{i}" for i in range(applicants)]
    return {"version": 1, "firms": {"f": {"ranking": names, "capacity": 7}}, "workers": {w: ["f"] for w in names}}


@pytest.mark.parametrize("year", [2018, 2019])
def test_wpi_tables_give_the_published_market(convert, shared, year):
    folder = shared / "markets/wpi" / str(year)
    text = convert("--worker-scores", folder / "student_preference.csv", "--firm-scores",
                   folder / "project_preference.csv", "--capacities", folder / "project_capacity.csv",
                   "--attributes", folder / "student_info.csv")
    assert text == convert(folder)
    # The JSON puts a letter before each id, and keeps a stray space after one student's major.
    published = re.sub(r'"[ps](\d+)"', r'"\1"', (folder.parent / f"wpi-{year}.json").read_text()).replace(' "', '"')
    assert json.loads(text) == {"version": 1, **json.loads(published)}


SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("≻", ">").replace("∅", "{}").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
}
SHEET_SAVINGS = {
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "semicolons": lambda text: text.replace(",", ";").replace(".", ",").encode(),
    "tabs": lambda text: text.replace(",", "\t").encode(),
    "spaces": lambda text: text.replace(",", " , ").encode(),
    "title": lambda text: ("Placements, spring\n,,\n" + text.replace("\n", ",,\n")).encode(),
    "capitals": lambda text: re.sub("name|choice|capacity|level|major", lambda m: m[0].upper(), text).encode(),
}


@pytest.mark.parametrize("example", EXAMPLES + ["../tests/plugin/formats/version1/market.json"])
def test_saved_copies_give_the_clean_result(convert, root, tmp_path, example):
    source = root / "examples" / example
    clean = convert(source)
    files = list(source.glob("*.csv")) if source.is_dir() else [source]
    for name, save in {**SAVINGS, **(SHEET_SAVINGS if source.is_dir() else {})}.items():
        for file in files:
            (tmp_path / file.name).write_bytes(save(file.read_text()))
        assert convert(tmp_path if source.is_dir() else tmp_path / source.name) == clean, name


def test_another_code_page_is_named(run, convert, tmp_path):
    path = tmp_path / "m.market"
    path.write_bytes("firms\nf: Иван\nworkers\nИван: f\n".encode("cp1251"))
    assert "--encoding" in refusal(run("convert", path))
    assert json.loads(convert(path, "--encoding", "windows-1251"))["workers"] == {"Иван": ["f"]}


@pytest.mark.parametrize("example, output", zip(EXAMPLES, [["out"], ["out", "--format", "scores"], ["out.market"],
                                                           ["out.txt"], ["out.txt"]]))
def test_convert_goes_both_ways(convert, root, tmp_path, example, output):
    convert(root / "examples" / example, "-o", "m.json", cwd=tmp_path)
    for _ in range(2):
        convert("m.json", "-o", *output, cwd=tmp_path)
    assert convert(output[0], cwd=tmp_path) == (tmp_path / "m.json").read_text()


def test_convert_refuses_to_lose_anything(run, convert, root, market, tmp_path):
    for output in ["out", "out.market", "out.txt"]:
        assert "would lose the side constraints" in refusal(run("convert", market, "-o", tmp_path / output))
    assert os.listdir(tmp_path) == ["market.json"]
    named = write_json(tmp_path / "n.json", {"firms": {"St Mary": {"capacity": 2}}, "workers": {"a b": ["St Mary"]}})
    assert convert(named, "--format", "glasgow", "--renumber") == "1 1\n1 1\n1 2 1\n"
    convert(named, "-o", tmp_path / "out")
    assert "another market" in refusal(run("convert", named, "-o", tmp_path / "out", "--format", "scores"))
    assert "either MARKET" in refusal(run("convert", named, "--capacities", named))


def test_constraints_join_a_market_of_any_format(run, root, tmp_path):
    market = root / "examples/formats/teams.market"
    matching = write_json(tmp_path / "m.json", {"f1": ["w1", "w2"]})
    rules = write_json(tmp_path / "rules.json", [{"apart": ["w1", "W2"]}])
    assert run("check", market, matching).returncode == 0
    done = run("check", market, matching, "--constraints", rules)
    assert done.returncode == 1
    assert done.stderr == f'warning: {rules}: constraints[0].apart[1]: "W2" is read as the worker "w2"\n'
    write_json(rules, [{"apart": ["w1", "zed"]}])
    assert f"{rules}: constraints[0]" in refusal(run("check", market, matching, "--constraints", rules))


def test_wrong_files_get_their_cause(run, root, tmp_path):
    (tmp_path / "m.xlsx").write_bytes(b"PK\3\4\0\0")
    (tmp_path / "notes").write_text("Dear all,")
    for path, cause in [(tmp_path / "m.xlsx", "save as CSV"), (tmp_path, "save as CSV"),
                        (tmp_path / "absent", "No such file"), (tmp_path / "notes", "not recognised"),
                        (root / "examples/spreadsheet/firms.csv", "name the folder")]:
        message = refusal(run("convert", path))
        assert message.startswith(f"error: {path}: ") and cause in message
    shutil.copy(root / "examples/spreadsheet/workers.csv", tmp_path / "Workers.CSV")
    assert "has no firms.csv" in refusal(run("convert", tmp_path))


def test_output_never_replaces_an_input(run, program, root, market, tmp_path):
    folder = shutil.copytree(root / "examples/spreadsheet", tmp_path / "sheets")
    os.symlink(market, tmp_path / "soft.json")
    os.link(market, tmp_path / "hard.json")
    for arguments in [(market, "-o", market), (market, "-o", tmp_path / "soft.json"),
                      (market, "-o", tmp_path / "hard.json"), (folder, "-o", folder),
                      (folder, "-o", folder / "firms.csv", "--format", "json"),
                      (folder, "--constraints", folder / "constraints.json", "-o", folder / "constraints.json")]:
        assert "this is an input" in refusal(run("convert", *arguments))
    with open(market, "a") as appended:
        assert subprocess.run([program, "convert", market], stdout=appended, stderr=subprocess.DEVNULL).returncode == 2
    assert run("convert", folder, "-o", folder / "market.json").returncode == 0


def test_output_follows_links_and_keeps_permissions(convert, market, tmp_path):
    target = write_json(tmp_path / "private.json", {})
    target.chmod(0o600)
    os.symlink("private.json", tmp_path / "link.json")
    convert(market, "-o", tmp_path / "link.json")
    assert (tmp_path / "link.json").is_symlink() and target.stat().st_mode & 0o777 == 0o600
    assert target.read_text() == convert(market)


def test_pipes_work_at_both_ends(convert, program, market, tmp_path):
    text = convert(market)
    assert convert("-", "-o", "/dev/stdout", input=text) == convert("/dev/stdin", "-o", "-", input=text) == text
    log = tmp_path / "log"
    log.write_text("before\n")
    with open(log, "a") as appended:
        subprocess.run([program, "convert", market, "-o", "/dev/stdout"], stdout=appended, check=True)
    assert log.read_text() == "before\n" + text


def test_failed_writes_are_reported_and_leave_the_old_file(run, program, tmp_path):
    big = write_json(tmp_path / "big.json", one_firm(20_000))
    old = write_json(tmp_path / "old.json", "old")
    for output in [old, tmp_path / "folder"]:
        done = run("convert", big, "-o", output, **limited(resource.RLIMIT_FSIZE, 999))
        assert "cannot be written" in refusal(done, 4)
    assert old.read_text() == '"old"' and sorted(os.listdir(tmp_path)) == ["big.json", "old.json"]
    assert "No space left" in refusal(run("convert", big, "-o", "/dev/full"), 4)
    assert "no such folder" in refusal(run("convert", big, "-o", tmp_path / "absent/m.json"))
    with subprocess.Popen([program, "convert", big], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert b"closed the pipe" in process.stderr.read() and process.wait() == 4


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_leaves_nothing(program, tmp_path, ending):
    os.mkfifo(tmp_path / "in")
    # The output is open by the time that the program opens its input.
    with subprocess.Popen([program, "convert", "in", "-o", "out.json"], cwd=tmp_path,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        with open(tmp_path / "in", "w"):
            process.send_signal(ending)
            assert process.wait() == -ending
    assert os.listdir(tmp_path) == ["in"]


def test_limits_are_refused_under_a_memory_cap(run, sanitized, tmp_path):
    if sanitized:
        pytest.skip("the sanitizers need more address space than the cap")
    cap = limited(resource.RLIMIT_AS, 400 << 20)
    path = tmp_path / "m.json"
    with open(path, "wb") as sparse:
        sparse.truncate(2 << 30)
    assert "limit of 1 GiB" in refusal(run("convert", path, **cap))
    os.truncate(path, 1 << 29)
    assert refusal(run("convert", path, **cap), 4) == "error: out of memory\n"
    write_json(path, {**one_firm(20_000), "constraints": [{"max": 1}] * 20_000})
    assert "select more than the limit" in refusal(run("convert", path, **cap))


def test_teams_and_lists_have_limits(run, sanitized, tmp_path):
    if sanitized:
        pytest.skip("too slow under the sanitizers")
    names = list(map(str, range(1_000_001)))
    path = tmp_path / "m.market"
    path.write_text("firms\nf: {" + ",".join(names) + "}\nworkers\n" + ":\n".join(names) + ":")
    assert "limit of 1000000 workers" in refusal(run("convert", path))
    path.write_text("1 1\n1" + " 1" * 10_000_001 + "\n1 1\n")
    assert "limit of 10000000 entries" in refusal(run("convert", path))


def test_deep_chains_and_long_lists_go_through(convert, tmp_path):
    size = 100_000
    chain = {f"t{i}": {"parent": f"t{i - 1}", "adds": [f"w{i}"]} for i in range(1, size)}
    chain["t0"] = {"adds": ["w0"]}
    long = one_firm(size)
    deep = {**long, "firms": {"f": {"technologies": list(chain)}}, "technologies": chain}
    assert json.loads(convert(write_json(tmp_path / "deep.json", deep))) == deep
    twin = {f"u{i}": {"parent": f"u{i - 1}" if i else None, "adds": [f"w{i}"]} for i in range(size)}
    twins = {**long, "firms": {"f": {"technologies": [*chain, *twin]}}, "technologies": {**chain, **twin}}
    assert json.loads(convert(write_json(tmp_path / "twins.json", twins)))["firms"] == deep["firms"]
    source = write_json(tmp_path / "long.json", long)
    for name in ["spreadsheet", "scores", "glasgow"]:
        convert(source, "--format", name, "-o", tmp_path / name)
        assert json.loads(convert(tmp_path / name)) == long
    teams = {**long, "firms": {"f": {"teams": [list(long["workers"])] + [[worker] for worker in long["workers"]]}}}
    convert(write_json(tmp_path / "teams.json", teams), "-o", tmp_path / "teams.market")
    assert json.loads(convert(tmp_path / "teams.market")) == teams
