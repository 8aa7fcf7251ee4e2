"""Fixtures for the tests that drive the built program."""
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("STABLEMATE_BUILD_DIR", ROOT / "build"))
sys.path.insert(0, str(BUILD / "python"))
# Under the sanitizers, ASan is preloaded for this interpreter, not for the tools that it starts.
PRELOAD = os.environ.pop("LD_PRELOAD", "")


@pytest.fixture(scope="session")
def python_environment():
    """For another interpreter that imports the package."""
    return {**os.environ, "PYTHONPATH": str(BUILD / "python"), "PYTHONDONTWRITEBYTECODE": "1", "LD_PRELOAD": PRELOAD}


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build_dir():
    return BUILD


@pytest.fixture(scope="session")
def program(build_dir):
    return build_dir / "bin" / "stablemate"


@pytest.fixture(scope="session")
def sanitized():
    return os.environ.get("STABLEMATE_SANITIZE") == "1"


@pytest.fixture(scope="session")
def shared():
    folder = Path(os.environ.get("STABLEMATE_SHARED_DIR", ROOT.parent / "shared"))
    if not (folder / "reference").is_dir():
        pytest.skip("the reference material is not here")
    return folder


@pytest.fixture(scope="session")
def run(program):
    """run("solve", path, ...) gives the finished process, its output as text."""
    def call(*arguments, **options):
        return subprocess.run([program, *map(str, arguments)], capture_output=True, text=True, timeout=600, **options)
    return call
