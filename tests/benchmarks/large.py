"""`climatefit calc` on the longest list, against a short one: CPU time and peak memory."""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from methodologies.engine.core.limits import MAX_ROWS
from methodologies.examples import example_document
from methodologies.sheets import find_sheet
from tests.benchmarks.measuring import ratio

FEW, YEARS = 2, 20
AT_MOST, MOST_MEMORY = 3, 400  # times; MB


def plantation(count):
    """The example's strata, repeated under different names."""
    example = example_document(find_sheet("afforestation"))
    strata = example["inputs"]["strata"]
    rows = [{**strata[n % len(strata)], "name": f"Block {n + 1}"} for n in range(count)]
    return {**example, "years": YEARS, "inputs": {**example["inputs"], "strata": rows}}


def run_calc(*arguments):
    return cost_of([sys.executable, "-m", "config", "calc", *arguments])


def cost_of(command):
    """The CPU seconds of one run with its children, and the peak megabytes of the largest."""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as child:
        _pid, status, usage = os.wait4(child.pid, 0)
    assert status == 0, command
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6


def measure(options):
    with TemporaryDirectory() as folder:
        files = [Path(folder, f"{count}.json") for count in (FEW, MAX_ROWS)]
        for file in files:
            file.write_text(json.dumps(plantation(int(file.stem))))
        for kind in ("xlsx", "pdf"):
            turns = [
                [run_calc(file, f"--{kind}", file.with_suffix(f".{kind}")) for file in files]
                for _ in range(options.repeats)
            ]
            # The least, as other load on the machine only ever adds CPU time.
            short, long = (min(turn[place][0] for turn in turns) for place in (0, 1))
            peak = max(turn[1][1] for turn in turns)
            what = f"`calc --{kind}`, {MAX_ROWS} strata × {YEARS} years, against {FEW}, in CPU"
            finding = ratio(what, long, short, AT_MOST, f"{peak:.0f} MB at the peak")
            finding.target += f", under {MOST_MEMORY} MB"
            finding.holds = finding.holds and peak < MOST_MEMORY
            yield finding
