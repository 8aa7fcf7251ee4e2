"""Runs clang-tidy on the given files: tidy.py BUILD_DIR FILE...

clang-tidy spends nearly all its time in system headers, so a folder's files are checked as one unit. Files whose
private names clash with their neighbours' move to a unit of their own.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def compiler_flags(build: Path) -> list[str]:
    """Every include folder and definition that the build uses anywhere."""
    flags = {"-std": "-std=c++20"}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        for before, word in zip(words, words[1:]):
            if before == "-isystem":
                flags[word] = before + word
            elif word.startswith(("-I", "-D")):
                flags[word.partition("=")[0]] = word
    return [*flags.values(), "-ferror-limit=0"]


def run_unit(files: list[Path], flags: list[str]) -> str:
    """The findings; nothing when all is well."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        for number, file in enumerate(files):
            unit.write(f'#define main main_{number}\n#include "{file}"\n#undef main\n')
        unit.flush()
        done = subprocess.run(["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", "--header-filter=.*",
                               unit.name, "--", *flags], capture_output=True, text=True)
    return "" if done.returncode == 0 else done.stdout + done.stderr or f"clang-tidy failed on {files[0].parent}\n"


def check(files: list[Path], flags: list[str]) -> str:
    findings = run_unit(files, flags)
    refused = set(re.findall(r"^(.+?):\d+:\d+: .*\[clang-diagnostic-error\]$", findings, re.MULTILINE))
    if not refused or len(files) == 1:
        return findings
    moved = [file for file in files if str(file) in refused]
    if len(moved) in (0, len(files)):
        moved = files[:len(files) // 2]
    return check([file for file in files if file not in moved], flags) + check(moved, flags)


def main() -> int:
    flags = compiler_flags(Path(sys.argv[1]))
    folders: dict[Path, list[Path]] = defaultdict(list)
    for name in sys.argv[2:]:
        file = Path(name).resolve()
        folders[file.parent].append(file)
    units = sorted(folders.values(), key=len, reverse=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        findings = "".join(pool.map(lambda files: check(files, flags), units))
    print(findings, end="")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
