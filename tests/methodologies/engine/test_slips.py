"""Small inputs that used to be misread without a word."""

from dataclasses import replace

import pytest
from django.utils import translation

from methodologies.calculation import calculate
from methodologies.engine.core.countries import country_names
from methodologies.engine.core.country_lookup import find_country
from methodologies.engine.record import make_record
from methodologies.factors.shipped import shipped_editions
from methodologies.factors.tables import ALL_TABLES
from methodologies.presentation.terminal import record_text
from tests.support.cases import document, flagged


def burning(fuel, **row):
    rows = [{"fuel": fuel, "amount": 100, **row}]
    inputs = {"generation": 10_000, "grid_factor": 0.5, "project_fuels": rows}
    return calculate(document("wind", inputs))


def only(messages):
    [message] = messages
    return message.input, str(message.detail)


@pytest.mark.parametrize(
    ("sheet", "key", "unit", "needed"),
    [
        ("sewage-sludge", "digested", "wet t/yr", "dry"),
        ("sewage-sludge", "composted", "wet t/day", "dry"),
        ("waste-treatment", "waste", "dry t/yr", "wet"),
        ("biomass", "biomass", "dry kt/yr", "wet"),
    ],
)
def test_wet_and_dry_tonnes_are_not_taken_for_each_other(sheet, key, unit, needed):
    outcome = calculate(document(sheet, {key: {"value": 9000, "unit": unit}}))
    assert f"by {needed} weight" in only(e for e in outcome.errors if e.input == key)[1]


@pytest.mark.parametrize("unit", ["t/yr", "dry t/yr"])
def test_dry_tonnes_need_not_say_so(unit):
    inputs = {"digested": {"value": 9000, "unit": unit}, "baseline_mcf": 0.8}
    # 9,000 t x 0.5 t C/t x 50% x 50% x 16/12 x 0.8 x 0.89 x 25
    assert calculate(document("sewage-sludge", inputs)).result.baseline == pytest.approx(26_700)


@pytest.mark.parametrize("name", ["diesel", "Diesel oil", "軽油", "Gas/Diesel Oil", "ＨＳＤ"])
def test_diesel_is_known_by_its_everyday_names(name):
    assert burning(name).result.project == pytest.approx(100 * 43.0 * 74.1 / 1000)


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("petrol", "motor_gasoline"),
        ("LPG", "liquefied_petroleum_gases"),
        ("重油", "residual_fuel_oil"),
    ],
)
def test_other_fuels_are_too(name, key):
    assert burning(name).entries["project_fuels.0.fuel"].value == key


def test_any_option_is_known_by_its_label_in_either_language():
    inputs = {"waste": 1000, "site": "Unmanaged, 5 m deep or more", "region": "東南アジア"}
    entries = calculate(document("waste-treatment", inputs)).entries
    assert (entries["site"].value, entries["region"].value) == (
        "unmanaged_deep",
        "south_eastern_asia",
    )


@pytest.mark.parametrize("name", ["coal", "石炭"])
def test_an_ambiguous_name_lists_its_candidates(name):
    _path, detail = only(burning(name).errors)
    assert all(key in detail for key in ("anthracite", "other_bituminous_coal", "lignite"))
    assert "coal_tar" not in detail


def test_a_misspelt_everyday_name_suggests_its_own_row():
    assert "Did you mean “Gas/Diesel Oil [gas_diesel_oil]”" in only(burning("deisel").errors)[1]


def test_everyday_names_belong_to_rows_that_exist():
    for table in ALL_TABLES:
        assert set(table.everyday_names) <= set(shipped_editions()[table.key].by_key)


@pytest.mark.parametrize(
    ("basis", "methane_yield", "warns"),
    [
        ("cod", 0.6, True),
        ("cod", 0.32, False),
        ("bod", 0.6, False),
        ("bod", 0.79, True),
        ("bod", 0.25, True),
    ],
)
def test_a_methane_yield_of_the_other_basis_draws_a_warning(basis, methane_yield, warns):
    inputs = {"flow": 1e6, "inflow": 500, "load_basis": basis, "methane_yield": methane_yield}
    inputs |= {"project_system": "aerobic_well", "project_outflow": 50}
    assert flagged(calculate(document("wastewater", inputs)).warnings) == ["methane_yield"] * warns


def test_a_heating_value_above_the_table_s_limit_may_be_gross():
    path, detail = only(burning("natural_gas", ncv=54.6).warnings)
    assert path == "project_fuels.0.ncv"
    assert "50.4 GJ/t, so it may be the gross" in detail
    assert burning("natural_gas", ncv=50.4).warnings == []


@pytest.mark.parametrize("published", [0.8458, 1.575, 845_800])
def test_a_grid_factor_published_in_the_wrong_unit_draws_a_warning(published):
    grids = shipped_editions()["grid_factors"]
    slip = replace(grids, name="2026", rows=({**grids.by_key["vn"], "intermittent": published},))
    editions = {**shipped_editions(), "grid_factors": slip}
    outcome = calculate(document("wind", {"generation": 10_000}, country="VN"), editions)
    path, detail = only(outcome.warnings)
    assert path == "grid_factor"
    assert "“2026” may be in the wrong unit" in detail


@pytest.mark.parametrize(
    ("inputs", "language", "start"),
    [
        ({"generation": [9e4, 9e4, 9, 9e4]}, "en", "2032: 9 MWh/yr is outside"),
        ({"generation": [9e4, 9e4, 9, 9e4]}, "ja", "2032年"),
        (
            {"generation": [9e4, 5e4, 5e4, 9e4], "existing_generation": 6e4},
            "en",
            "2031: This is more",
        ),
    ],
)
def test_a_warning_about_some_of_the_years_names_them(inputs, language, start):
    outcome = calculate(document("wind", inputs, country="VN", years=4, first_year=2030))
    with translation.override(language):
        assert only(outcome.warnings)[1].startswith(start)


@pytest.mark.parametrize(
    ("first_year", "advice"), [(2033, "2032 is outside the period."), (None, "Or count from 1.")]
)
def test_a_calendar_year_that_has_no_place_in_the_period_says_what_to_enter(first_year, advice):
    strata = [{"area": 10, "planting_year": 2032, "biomass_growth": 5, "root_ratio": 0.2}]
    outcome = calculate(document("afforestation", {"strata": strata}, first_year=first_year))
    assert advice in only(outcome.errors)[1]


def test_a_right_figure_is_not_judged_by_a_table_in_the_wrong_unit():
    grids = shipped_editions()["grid_factors"]
    slip = replace(grids, rows=({**grids.by_key["vn"], "intermittent": 0.0008458},))
    inputs = {"generation": 10_000, "grid_factor": 0.5}
    editions = {**shipped_editions(), "grid_factors": slip}
    assert calculate(document("wind", inputs, country="VN"), editions).warnings == []


def landfill(shares, **header):
    rows = [{"type": name, "share": share} for name, share in shares.items()]
    inputs = {"waste": 100_000, "climate": "temperate_wet", "site": "managed_anaerobic"}
    return calculate(document("waste-treatment", inputs | {"composition": rows}, **header))


def test_a_small_share_of_a_whole_is_no_fraction():
    assert (
        landfill({"food": 60, "wood": 0.09, "other": 39.91}, country="VN", years=20).warnings == []
    )


def test_waste_is_known_by_the_cdm_s_classes():
    shares = {
        "Food, food waste, beverages and tobacco": 55,
        "Pulp, paper and cardboard": 10,
        "Wood and wood products": 2,
        "Garden, yard and park waste": 8,
        "Glass, plastic, metal, other inert": 25,
    }
    assert round(landfill(shares, country="TR", years=5).result.reduction) == 11_365


def test_walking_is_a_trip_without_a_vehicle():
    outcome = calculate(document("passenger-modal-shift", {"modes": [{"mode": "Walking"}]}))
    assert outcome.entries["modes.0.mode"].value == "none"


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("Viet Nam", "VN"),
        ("Socialist Republic of Viet Nam", "VN"),
        ("ベトナム社会主義共和国", "VN"),
        ("Lao People's Democratic Republic", "LA"),
        ("Cote d'Ivoire", "CI"),
        ("Turkey", "TR"),
        ("Egypt, Arab Rep.", "EG"),
        ("Tanzania, United Republic of", "TZ"),
        ("Saint Vincent and the Grenadines", "VC"),
        ("Democratic Republic of the Congo", "CD"),
        ("Dominican Republic", "DO"),
        ("Commonwealth of Dominica", "DM"),
        ("ドミニカ共和国", "DO"),
        ("ｂｄ", "BD"),
        ("Congo", None),
        ("Korea", None),
        ("Republic of China", None),
        ("Republic", None),
    ],
)
def test_a_country_is_known_by_its_official_and_usual_names(name, code):
    assert find_country(name) == code


def test_every_country_is_known_by_its_own_name():
    for language in "en", "ja":
        with translation.override(language):
            names = country_names()
        assert {find_country(name): name for name in names.values()} == names


@pytest.mark.parametrize(("used", "remarks"), [(251.5, 1), (250, 0)])
def test_figures_that_do_not_add_up_as_printed_say_so(used, remarks):
    inputs = {"generation": 10_001, "project_electricity": used, "grid_factor": 0.4}
    record = make_record(calculate(document("wind", inputs)), uncertainty=False)
    with translation.override("en"):
        assert record_text(record).count("rounded for display") == remarks
