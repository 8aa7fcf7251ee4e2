"""A project outside the checkout builds against the installed package, and against a clone."""
import os
import re
import shlex
import shutil
import subprocess

import pytest

ANSWER = "optimal: ana works at clinic, bo at studio\n"


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=1200, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(build_dir, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    call("cmake", "--install", build_dir, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


@pytest.fixture
def project(root, tmp_path):
    for name in ("consumer", "cpp"):
        shutil.copytree(root / "examples" / name, tmp_path / name)
    return tmp_path / "consumer"


def build_and_run(project, *options):
    call("cmake", "-S", project, "-B", project / "build", "-G", "Ninja", *options)
    call("cmake", "--build", project / "build", "-j", os.cpu_count() or 1)
    return call(project / "build" / "consumer")


def test_the_installed_program_solves(prefix, root):
    assert "optimal" in call(prefix / "bin/stablemate", "solve", root / "examples/studios.json", "--objective",
                             "matched", "--format", "json")


def test_installed_headers_keep_other_libraries_out(prefix):
    included = {name for header in prefix.rglob("*.hpp") for name in re.findall(r"#include <(.*)>", header.read_text())}
    assert {name for name in included if "." in name} == {"CbcHeuristic.hpp", "CglCutGenerator.hpp", "gmpxx.h"}


def test_find_package(prefix, project):
    assert build_and_run(project, f"-DCMAKE_PREFIX_PATH={prefix}") == ANSWER


def test_pkg_config(prefix, project):
    search = {**os.environ, "PKG_CONFIG_PATH": str(next(prefix.rglob("stablemate.pc")).parent)}
    flags = shlex.split(call("pkg-config", "--cflags", "--libs", "stablemate", env=search))
    call("g++", "-std=c++20", project / "../cpp/side_constraint.cpp", "-o", project / "consumer", *flags)
    assert call(project / "consumer") == ANSWER


def test_fetch_content_builds_the_library_alone(root, build_dir, project, tmp_path, sanitized):
    if sanitized:
        pytest.skip("the clone is built without sanitizers")
    # A repository of the files as they are now, whether or not they are committed. It has no tests to build.
    origin = tmp_path / "origin"
    for name in ("graphs", "model", "plugin"):
        shutil.copytree(root / name, origin / name)
    shutil.copy(root / "CMakeLists.txt", origin)
    git = ["git", "-C", origin, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    call(*git, "init", "-q", "-b", "main")
    call(*git, "add", ".")
    call(*git, "commit", "-q", "--no-gpg-sign", "-m", "Snapshot")

    launcher = root / "tests/plugin/install/reuse_object.sh"
    assert build_and_run(project, f"-DSTABLEMATE_GIT={origin.as_uri()}",
                         f"-DCMAKE_CXX_COMPILER_LAUNCHER=bash;{launcher};{build_dir}") == ANSWER
    assert not list((project / "build").rglob("bin/*"))
