"""The Soc Son incinerator goes in whole, from pages 51 to 65 of its VCS project description."""

import pytest
from django.urls import reverse
from django.utils.translation import gettext as _
from playwright.sync_api import expect

from tests.support.records import make_draft, make_project
from tests.support.studies import LAPTOP, StudyForm


def burnt(kind, share, carbon, fossil_share):
    """The study applies its carbon shares to wet weight, hence a dry matter of 1."""
    carbon_columns = {"dry_matter": 1, "carbon": carbon, "fossil_share": fossil_share}
    return {"type": kind, "share": share, **carbon_columns}


SOC_SON = {
    "first_year": 2022,
    "years": 7,
    "inputs": {
        "process": "incineration",
        "waste": "1,460,000",
        "climate": "tropical_wet",
        "site": "managed_anaerobic",
        "composition": [
            burnt("paper", 2.7, 0.5, 0.05),
            burnt("textiles", 1.6, 0.5, 0.5),
            {"type": "food", "share": 51.9},
            burnt("rubber_leather", 1.3, 0.67, 0.2),
            burnt("plastics", 3, 0.85, 1),
            {"type": "metal", "share": 0.9},
            {"type": "glass", "share": 0.5},
            burnt("other", 38.1, 0.05, 1),
        ],
        "generation": "388,050",
        "grid_factor": {"value": 0.8458, "source": "national", "note": "Combined margin, p. 57"},
        "ch4_factor": 0.000242,
        "n2o_factor": 0.0605,
        "project_fuels": [
            {"fuel": "gas_diesel_oil", "amount": "1,200", "ncv": 43.3, "co2_factor": 74.8}
        ],
        "other_emissions": [
            {"name": "Leachate", "side": "project", "kind": "methane"}
            | {"methane": "=613200*0.035*0.25*0.8"},
            {"name": "Network losses avoided", "side": "baseline", "kind": "electricity"}
            | {"electricity": "=388050*3%"},
        ],
    },
    "additions": {"target_year": 2024, "study_result.reduction": "3,808,082"},
}


@pytest.mark.sweep
def test_it_reaches_the_studys_result_and_the_reviewer_sees_why(
    open_page, people, language, inspect
):
    officer, reviewer = people
    project = make_project(officer, name="Soc Son waste to power", country="VN")
    draft = make_draft(project, {"format": 1, "methodology": "waste-treatment", "inputs": {}})
    page = open_page(officer, language, viewport=LAPTOP)
    page.goto(reverse("editing:edit", args=[draft.pk]))
    form = StudyForm(page).enter(SOC_SON)
    form.choose("gwp", "AR5")
    form.choose("study_result.of", "total")
    form.type("study_result.baseline", "6,750,431")
    form.type("study_result.project", "2,942,349")
    assert form.entries <= 72
    inspect(page, "form")
    form.meet_conditions().give_sources("VCS project description, pp. 51–65").submit()

    draft.refresh_from_db()
    assert draft.latest_revision.record["result"]["reduction"] == pytest.approx(544_012, abs=1.5)
    page = open_page(reviewer, language, viewport=LAPTOP)
    page.goto(draft.latest_revision.get_absolute_url())
    inspect(page, "review")
    summary = page.locator(".brief")
    for text in ("3,808,082", "6,750,431", "2,942,349", "513,7", _("What drives the result")):
        expect(summary.get_by_text(text).first).to_be_in_viewport()
    drivers = summary.locator(".brief-drivers tbody tr")
    expect(drivers.first).to_contain_text("Combined margin, p. 57")
    expect(drivers.last).to_be_in_viewport(ratio=1)
