"""The build backend that pip calls. It needs no package from an index, so `pip install` works offline.

It compiles with CMake in a temporary folder, or packs the build in STABLEMATE_BUILD_DIR if that is set.
"""
import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"project\(stablemate VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"stablemate-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: stablemate
Version: {VERSION}
Summary: Stable matching as a building block of an integer program
License: MIT
Requires-Python: >=3.10
Provides-Extra: pulp
Requires-Dist: pulp; extra == "pulp"
"""


def compile_in(build: Path) -> None:
    if not (build / "CMakeCache.txt").exists():
        subprocess.check_call(["cmake", "-S", ROOT, "-B", build, "-DSTABLEMATE_TESTS=OFF", "-DSTABLEMATE_PYTHON=ON",
                               f"-DPython_EXECUTABLE={sys.executable}"])
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))
    subprocess.check_call(["cmake", "--build", build, "--parallel", jobs, "--target", "stablemate_python",
                           "stablemate_program"])


def built_files(build: Path) -> dict[str, bytes]:
    module = build / "python/stablemate" / f"_core{sysconfig.get_config_var('EXT_SUFFIX')}"
    if not module.exists():
        raise SystemExit(f"{build} was configured for another version of Python")
    sources = sorted(path for path in (ROOT / "plugin/python/stablemate").iterdir() if path.is_file())
    files = {f"stablemate/{path.name}": path for path in [*sources, module]}
    files[f"{NAME}.data/scripts/stablemate"] = build / "bin/stablemate"
    files[f"{NAME}.dist-info/LICENSE"] = ROOT / "LICENSE"
    return {name: path.read_bytes() for name, path in files.items()}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        build = Path(os.environ.get("STABLEMATE_BUILD_DIR", scratch))
        compile_in(build)
        files = built_files(build)
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"{NAME}.dist-info"
    files[f"{info}/METADATA"] = METADATA.encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: stablemate\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    path = Path(wheel_directory, f"{NAME}-{tag}.whl")
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if "/scripts/" in name else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    path = Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(path, "w:gz") as archive, tempfile.NamedTemporaryFile("w") as metadata:
        for name in ("CMakeLists.txt", "LICENSE", "pyproject.toml", "graphs", "model", "plugin"):
            archive.add(ROOT / name, f"{NAME}/{name}", filter=lambda info: None if "__pycache__" in info.name else info)
        metadata.write(METADATA)
        metadata.flush()
        archive.add(metadata.name, f"{NAME}/PKG-INFO")
    return path.name
