"""./dev, with stand-ins for the package tools and for CMake that only record how they are called."""
import os
import subprocess

import pytest


@pytest.fixture
def dev(root, build_dir, tmp_path):
    def call(*arguments, missing=(), user=0, apt_code=0):
        tools = {
            "dpkg-query": f'shift 3; for p; do [[ " {" ".join(missing)} " = *" $p "* ]] || echo "installed $p"; done',
            "apt-get": f'echo "apt-get $*"; exit {apt_code}', "sudo": 'echo sudo; exec "$@"', "id": f"echo {user}",
            "cmake": 'echo "cmake $*"'}
        for name, script in tools.items():
            (tmp_path / name).write_text(f"#!/bin/bash\n{script}\n")
            (tmp_path / name).chmod(0o755)
        environment = {**os.environ, "PATH": f"{tmp_path}:{os.environ['PATH']}", "STABLEMATE_BUILD_DIR": str(build_dir)}
        return subprocess.run([root / "dev", *arguments], cwd=root / "examples", env=environment, capture_output=True,
                              text=True)
    return call


def test_run_keeps_the_folder_the_output_and_the_exit_code(dev, run, root):
    done = dev("run", "solve", "paper/no-stable-matching.json", missing=["g++", "chromium"])
    assert (done.returncode, done.stdout) == (1, run("solve", root / "examples/paper/no-stable-matching.json").stdout)
    assert "dev: installing g++\n" in done.stderr and "--target stablemate_program" in done.stderr
    assert "chromium" not in done.stderr and "sudo" not in done.stderr


def test_nothing_is_installed_when_nothing_is_missing(dev):
    done = dev("build")
    assert done.returncode == 0 and "apt-get" not in done.stderr


def test_an_ordinary_user_installs_through_sudo(dev):
    assert "sudo\napt-get install" in dev("build", missing=["cmake"], user=1000).stderr


def test_a_failed_installation_ends_it(dev):
    done = dev("run", "--version", missing=["cmake"], apt_code=100)
    assert (done.returncode, done.stdout) == (2, "") and "could not install cmake" in done.stderr


@pytest.mark.parametrize("arguments", [["tset"], ["build", "all"], ["fuzz", "soon"], ["fuzz", "1", "yaml"]])
def test_a_mistake_is_refused_before_any_work(dev, arguments):
    done = dev(*arguments, missing=["cmake"])
    assert done.returncode == 2 and "apt-get" not in done.stderr
