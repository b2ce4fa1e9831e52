"""Each project goes in from its study's paragraph alone."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

import pytest
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from playwright.sync_api import expect

from methodologies.sheets import find_sheet
from tests.support.cases import sweep_unless
from tests.support.form_browser import box
from tests.support.records import make_project
from tests.support.studies import LAPTOP, StudyForm, screens


class Study(NamedTuple):
    words: dict[str, str]
    """What the officer searches for, from the paragraph, in each language."""
    sheet: str
    country: str
    first_year: int
    years: int
    inputs: dict
    reduction: str
    additions: Mapping[str, object] = MappingProxyType({})
    """What is typed after pressing a button on the form's last line."""
    summary: tuple[str, ...] = ()
    """Figures that the summary then shows."""


def a_day(figure, unit="vehicles"):
    return {"value": figure, "unit": f"{unit}/day"}


STUDIES = [
    # 42 million t in the first year, growing 4% a year; mean haul 610 km. 55% would go by 20-30 t
    # trucks, 45% on the existing railway. Traction: 140 GWh at first, growing with traffic.
    Study(
        {"en": "Freight corridor, India", "ja": "インド 貨物回廊"},
        "freight-modal-shift",
        "IN",
        2029,
        25,
        {
            "activity_basis": "tonnes",
            "freight": {"value": "42 million", "growth": 4},
            "haul": 610,
            "modes": [{"mode": "glec_truck_30t", "share": 55}, {"mode": "india_rail", "share": 45}],
            "project_electricity": {"value": 140, "unit": "GWh/yr", "growth": 4},
        },
        "1,533,003",
    ),
    # A 3.2 km section carries 46,000 small cars, 38,000 motorcycles and 9,000 minibuses (diesel
    # vans) a day. The mean speed rises from 12 to 32 km/h. Cars rise to 52,000 a day.
    Study(
        {"en": "Flyover, Uganda", "ja": "ウガンダ 立体交差"},
        "road-congestion",
        "UG",
        2028,
        20,
        {
            "baseline_length": 3.2,
            "baseline_speed": 12,
            "project_speed": 32,
            "traffic": [
                {
                    "vehicle": "car_small_petrol",
                    "baseline_vehicles": a_day("46,000"),
                    "project_vehicles": a_day("52,000"),
                },
                {"vehicle": "motorcycle", "baseline_vehicles": a_day("38,000")},
                {"vehicle": "van_diesel", "baseline_vehicles": a_day("9,000")},
            ],
        },
        "7,306",
    ),
    # 200 MW; capacity factor 24%, degrading 0.5% a year; a 100 MWh battery.
    Study(
        {"en": "Solar park, 200 MW", "ja": "200 MWの太陽光発電所"},
        "solar-pv",
        "UZ",
        2028,
        25,
        {
            "generation_basis": "capacity",
            "capacity": 200,
            "capacity_factor": 24,
            "degradation": 0.5,
            "storage": 100,
        },
        "217,481",
    ),
    # The works produce 120,000 m3 a day. Non-revenue water falls from 45% to 25%, and the water
    # saved goes to new customers. New pumps cut 0.9 kWh/m3 to 0.6.
    Study(
        {"en": "Water supply, Kenya", "ja": "ケニア 上水道"},
        "water-supply",
        "KE",
        2029,
        15,
        {
            "production": a_day("120,000", "m3"),
            "baseline_loss": 45,
            "project_loss": 25,
            "saved_water": "supplied",
            "baseline_energy": 0.9,
            "project_energy": 0.6,
        },
        "5,376",
    ),
    # 270,000 m3 a day; BOD 180 mg/L in and 30 out; activated sludge; 21 GWh a year. Today 60% goes
    # to septic tanks and 40% to stagnant canals.
    Study(
        {"en": "Sewerage, Viet Nam", "ja": "ベトナム 下水道"},
        "sewerage",
        "VN",
        2031,
        20,
        {
            "flow": a_day("270,000", "m3"),
            "bod": 180,
            "routes": [{"route": "septic", "share": 60}, {"route": "stagnant_drain", "share": 40}],
            "plant": "activated_sludge",
            "effluent_bod": 30,
            "project_electricity": {"value": 21, "unit": "GWh/yr"},
        },
        "72,136",
    ),
    # 500 ha planted each year for 6 years, on a wet tropical coast; the officer assumes that 70%
    # survives.
    Study(
        {"en": "Mangroves, the Philippines", "ja": "フィリピン マングローブ植林"},
        "mangrove-restoration",
        "PH",
        2027,
        20,
        {
            "climate": "tropical_wet",
            "area": 500,
            "planting_years": 6,
            "survival": {"value": 70, "source": "assumed", "note": "As on a nearby coast"},
        },
        "47,933",
    ),
    # 14,000 ha of dry-season rice go from continuous flooding to alternate wetting and drying;
    # 90 kg N/ha. The hint gives the water before the crop.
    Study(
        {"en": "Irrigation, Cambodia", "ja": "カンボジア 灌漑"},
        "rice-water-management",
        "KH",
        2030,
        10,
        {
            "region": "southeast_asia",
            "fields": [
                {
                    "name": "Dry season",
                    "area": "14,000",
                    "baseline_water": "continuous",
                    "project_water": "multiple_drainage",
                    "pre_season": "dry_under_180",
                    "nitrogen": 90,
                }
            ],
        },
        "18,419",
    ),
    # 300 buses in 2029 and 900 in 2033, each running 190 km on 340 days a year at 1.2 kWh/km,
    # replace diesel buses that do 2.4 km/L. Quote the figure for 2035.
    Study(
        {"en": "Electric buses, the Philippines", "ja": "フィリピン 電気バス"},
        "vehicle-fleet",
        "PH",
        2029,
        12,
        {
            "fleets": [
                {
                    "vehicles": {"milestones": {2029: 300, 2033: 900}},
                    "distance": a_day(190, "km") | {"days": 340},
                    "electricity_use": 1.2,
                    "fuel": "gas_diesel_oil",
                    "fuel_economy": 2.4,
                }
            ]
        },
        "20,932",
        {"target_year": 2035},
        ("24,416",),
    ),
    # 400 MWh, one cycle a day. 70% of the charging is solar power that would be curtailed. It
    # replaces gas turbines of 32% efficiency at the evening peak.
    Study(
        {"en": "Battery, Uzbekistan", "ja": "ウズベキスタン 蓄電池"},
        "electricity-storage",
        "UZ",
        2028,
        15,
        {
            "technology": "battery",
            "storage": 400,
            "surplus_share": 70,
            "displaces": "peaker",
            "peaker_fuel": "natural_gas",
            "peaker_efficiency": 32,
        },
        "60,608",
    ),
    # 250 MW yields 700 GWh a year, all sold to Viet Nam. The switchgear leaks SF6 worth 140 t CO2e
    # a year. The study claims 345,000 t a year.
    Study(
        {"en": "Exported wind power, Laos", "ja": "ラオス 風力発電"},
        "wind",
        "LA",
        2028,
        25,
        {
            "generation": {"value": 700, "unit": "GWh/yr"},
            "capacity": 250,
            "other_emissions": [{"name": "SF6", "side": "project", "kind": "co2e", "co2e": 140}],
        },
        "344,960",
        {"grid_country": "ベトナム", "study_result.reduction": "345,000"},
        ("345,000", "−40"),
    ),
    # From 2030, for 20 years. The terminal uses 28 GWh a year, and its tractors and tugs burn
    # 4,200 t of diesel. Building it emits 310,000 t. No reduction is claimed.
    Study(
        {"en": "Container port, Bangladesh", "ja": "バングラデシュ コンテナ港"},
        "project-emissions",
        "BD",
        2030,
        20,
        {
            "project_electricity": {"value": 28, "unit": "GWh/yr"},
            "project_fuels": [{"fuel": "gas_diesel_oil", "amount": "4,200"}],
            "construction": "310,000",
        },
        "24,918",
    ),
]
SAMPLE = ("freight-modal-shift", "mangrove-restoration", "project-emissions", "wind")


class UnfoldedForm(StudyForm):
    """Whatever the paragraph gives must have its box in view, without opening anything."""

    def input(self, path, written):
        expect(box(self.page, path)).to_be_visible()
        super().input(path, written)


@pytest.mark.parametrize(
    "study",
    [
        pytest.param(each, id=each.sheet, marks=sweep_unless(each.sheet in SAMPLE))
        for each in STUDIES
    ],
)
def test_from_the_paragraph_to_submission(study, open_page, people, language, inspect):
    officer, _reviewer = people
    project, sheet = make_project(officer, country=study.country), find_sheet(study.sheet)
    page = open_page(officer, language, viewport=LAPTOP)
    page.goto(reverse("editing:start", args=[project.pk]))
    page.get_by_role("searchbox").fill(study.words[language])
    first = page.locator(".catalogue-found > li").first
    expect(first).to_contain_text(str(sheet.title))
    first.get_by_role("button", name=f"{pgettext('form', 'Start')} ({sheet.title}").first.click()
    said = _("This sheet is not JICA’s. Method followed: %(origin)s.") % {
        "origin": sheet.about.origin
    }
    expect(page.get_by_text(said)).to_have_count(int(sheet.standing == "supplementary"))

    form = UnfoldedForm(page).enter(study._asdict()).meet_conditions()
    expect(page.locator("#headline")).to_contain_text(study.reduction)
    inspect(page, study.sheet)
    assert form.entries <= 25
    assert screens(page) <= 3.5
    form.give_sources().submit()
    revision = project.calculations.get().latest_revision
    assert revision.record["warnings"] == []
    if study.summary:
        page.goto(revision.get_absolute_url())
        inspect(page, f"{study.sheet}-review")
    for figure in study.summary:
        expect(page.locator(".brief").get_by_text(figure).first).to_be_in_viewport()
