import json
from pathlib import Path

import pytest

from methodologies.sheets import all_sheets, find_sheet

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
    "whole-project",
)
# One for each kind of calculation: fuels, a list of modes, growth curves, decay, a credit scheme
# and a supplementary sheet.
SAMPLE = tuple(
    map(
        find_sheet,
        (
            "power-efficiency",
            "mrt",
            "afforestation",
            "landfill-gas",
            "woody-biomass-boiler",
            "rice-water-management",
        ),
    )
)


def cases(*names):
    """The cases of these files as test parameters, each named after its sheet."""
    return [
        pytest.param(case, id=f"{case['calculation']['methodology']}-{name}{place}")
        for name in names
        for place, case in enumerate(json.loads((FOLDER / f"{name}.json").read_text("utf-8")))
    ]


def _name(sheet):
    return f"{sheet.key}-{sheet.version}"


def sweep_unless(in_sample):
    """The marks of a test parameter: what is not in the sample waits for `make test-sweeps`."""
    return [] if in_sample else [pytest.mark.sweep]


every_sheet = pytest.mark.parametrize("sheet", all_sheets(), ids=_name)

sheet_sweep = pytest.mark.parametrize(
    "sheet",
    [
        pytest.param(sheet, id=_name(sheet), marks=sweep_unless(sheet in SAMPLE))
        for sheet in all_sheets()
    ],
)
"""`every_sheet` for a costly test, which `make test` runs on the SAMPLE alone."""


def chosen(request, argument):
    """The values of a parameter in the module's tests that will run, for work done in one batch."""
    tests = [item for item in request.session.items if item.module is request.module]
    given = [item.callspec.params for item in tests if hasattr(item, "callspec")]
    return list(dict.fromkeys(each[argument] for each in given if argument in each))


def document(methodology, inputs, **heading):
    return {"format": 1, "methodology": methodology, "inputs": inputs, **heading}


def flagged(messages):
    return [message.input for message in messages]
