"""Describes the hardware and the programs' versions."""

import os
import platform
import re
import subprocess
from importlib import metadata
from pathlib import Path

from .install import MSOLVE_PACKAGE, msolve_program


def find(pattern: str, text: str) -> str:
    found = re.search(pattern, text)
    return found[1].strip() if found else "unknown"


def version(command: list[str | Path], script: str = "") -> str:
    """The first version number that the command prints."""
    run = subprocess.run(
        command, input=script, capture_output=True, text=True, check=False
    )
    return find(r"(\d+\.\d+\.\d+)", run.stdout + run.stderr)


def describe(programs: Path) -> dict[str, str]:
    processor = find(r"model name\s*:(.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    system = platform.freedesktop_os_release().get("PRETTY_NAME", "Linux")
    return {
        "processor": f"{processor}, {len(os.sched_getaffinity(0))} cores",
        "memory": f"{memory / 2**30:.0f} GB",
        "system": f"{system}, {platform.machine()}",
        "tricert": version([programs / "tricert", "--version"]),
        "Singular": version(["Singular", "--dump-versiontuple"]),
        "FriCAS": version(["fricas", "-nosman"], ")quit\n"),
        "BLAD": f"DifferentialAlgebra {metadata.version('DifferentialAlgebra')}",
        "msolve": f"{version([msolve_program(), '-V'])}, "
        f"from {MSOLVE_PACKAGE} {metadata.version(MSOLVE_PACKAGE)}",
    }
