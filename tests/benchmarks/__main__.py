"""`make bench`: measure the application against its speed targets. docs/speed.md has the method."""

import argparse
import os
import platform
import re
from importlib import import_module
from pathlib import Path

import psutil

from tests.support.installation import new_installation

# Each is a module with `measure(options)`. `lists` fills the database, so it comes last.
BENCHMARKS = ("pdf", "large", "studies", "live", "draws", "crowd", "approval", "memory", "lists")


def read_options():
    parser = argparse.ArgumentParser(prog="make bench ARGS=...")
    add = parser.add_argument
    add("--only", nargs="+", choices=BENCHMARKS, default=BENCHMARKS)
    add("--repeats", type=int, default=5, help="of a slow thing; a quick one gets 5 times as many")
    add("--sizes", type=int, nargs=2, default=[10_000, 100_000], help="calculations, for lists")
    add("--users", type=int, default=50, help="for crowd")
    add("--seconds", type=int, default=60, help="for crowd")
    add("--pdfs", type=int, default=200, help="for memory")
    return parser.parse_args()


def hardware():
    described = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
    model = re.search(r"model name\s*: (.*)", described)
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB; Python {platform.python_version()}; "
        f"load {os.getloadavg()[0]:.1f} at the start"
    )


def main():
    options = read_options()
    print(hardware(), "| What | Measured | Target | Holds | From |", sep="\n\n")
    print("|---|---|---|---|---|", flush=True)
    with new_installation():
        for name in sorted(options.only, key=BENCHMARKS.index):
            for finding in import_module(f"tests.benchmarks.{name}").measure(options):
                print(finding, flush=True)


if __name__ == "__main__":
    main()
