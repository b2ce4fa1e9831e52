import json
from pathlib import Path
from pkgutil import resolve_name

import pytest

from tests.releases.python_api import describe

SNAPSHOTS = sorted(Path(__file__).parent.glob("python-*.json"))


@pytest.mark.parametrize("snapshot", SNAPSHOTS, ids=lambda path: path.stem)
def test_every_released_name_keeps_its_parameters_and_members(snapshot):
    released = json.loads(snapshot.read_text("utf-8"))
    lost = {
        name: missing
        for name, parts in released.items()
        if (missing := set(parts.split()) - set(describe(resolve_name(name))))
    }
    assert "projects.workflow:work_out" in released
    assert lost == {}


FROZEN_1_0_0 = {
    "Particulars": "project country country_name reference assistance assistance_name fiscal_year "
    "description confidential title alternative_to evaluates authors submitted_by",
    "Reason": "input code message reason",
    "EvidenceDigest": "id input label name size sha256",
    "ResultLine": "key label unit before after",
    "Contribution": "input label before after change",
    "Comparison": "plan_title plan_number planned achieved planned_years achieved_years results "
    "contributions",
    "Change": "label before after",
}


@pytest.mark.parametrize(("name", "keys"), FROZEN_1_0_0.items())
def test_projects_frozen_has_each_type_with_its_keys(name, keys):
    assert resolve_name(f"projects.frozen:{name}").__required_keys__ == set(keys.split())


@pytest.mark.parametrize(
    "name",
    [
        "methodologies.sheets.blocks.common",
        "methodologies.sheets.blocks.electricity:GridFactor",
        "methodologies.sheets.blocks.fuels",
        "methodologies.sheets.sectors:ENERGY",
        "projects.frozen:Bilingual",
    ],
)
def test_what_the_released_docs_offer_still_imports(name):
    assert resolve_name(name)
