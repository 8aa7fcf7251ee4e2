"""pip installs the package and the command, offline. The wheel packs the build under test rather than a second one."""
import os
import subprocess
import sys
import tarfile

import pytest

SCRIPT = """
import pathlib, stablemate, sys
assert pathlib.Path(stablemate.__file__).is_relative_to(sys.prefix)
assert all(pathlib.Path(stablemate.__file__).with_name(name).exists() for name in ("py.typed", "_core.pyi"))
print(stablemate.solve({"firms": {"f": {"capacity": 1}}, "workers": {"a": ["f"]}}, objective="matched").matching)
"""


@pytest.fixture(scope="module")
def sdist(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    subprocess.run([sys.executable, "-B", "-c", f"import wheel_backend; wheel_backend.build_sdist({str(folder)!r})"],
                   cwd=root / "plugin/python", check=True)
    return next(folder.iterdir())


def git_url(sdist, folder):
    with tarfile.open(sdist) as archive:
        archive.extractall(folder)
    [checkout] = folder.iterdir()
    for command in (["init"], ["add", "."], ["commit", "--message", "Release"]):
        subprocess.run(["git", "-c", "user.name=test", "-c", "user.email=test@example.org", *command], cwd=checkout,
                       check=True, capture_output=True)
    return f"git+{checkout.as_uri()}"


@pytest.mark.parametrize("source", ["checkout", "git"])
def test_a_fresh_environment_solves_a_market(root, build_dir, sdist, python_environment, tmp_path, source):
    home = tmp_path / "environment"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", home], check=True)
    pip = [sys.executable, "-m", "pip", "--python", home / "bin/python"]
    reusing = {**os.environ, "STABLEMATE_BUILD_DIR": str(build_dir), "PYTHONDONTWRITEBYTECODE": "1"}
    subprocess.run([*pip, "install", "--no-index", root if source == "checkout" else git_url(sdist, tmp_path / "git")],
                   env=reusing, check=True)

    output = subprocess.check_output([home / "bin/python", "-I", "-c", SCRIPT], env=python_environment, text=True)
    assert output == "{'f': ['a']}\n"
    assert b"juniper" in subprocess.check_output([home / "bin/stablemate", "solve", root / "examples/studios.json"])
