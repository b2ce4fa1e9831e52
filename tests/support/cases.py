import json
from pathlib import Path

import pytest

from methodologies.sheets import all_sheets

FOLDER = Path(__file__).parents[1] / "cases"
SOLVED = (
    "industry-and-energy",
    "forest",
    "transport",
    "renewables",
    "waste",
    "credit-schemes",
    "later-transport",
    "as-written",
    "supplementary",
    "studies",
)


def cases(*names):
    """The cases of these files as test parameters, each named after its sheet."""
    return [
        pytest.param(case, id=f"{case['calculation']['methodology']}-{name}{place}")
        for name in names
        for place, case in enumerate(json.loads((FOLDER / f"{name}.json").read_text("utf-8")))
    ]


every_sheet = pytest.mark.parametrize(
    "sheet", all_sheets(), ids=lambda sheet: f"{sheet.key}-{sheet.version}"
)


def document(methodology, inputs, **heading):
    return {"format": 1, "methodology": methodology, "inputs": inputs, **heading}


def flagged(messages):
    return [message.input for message in messages]
