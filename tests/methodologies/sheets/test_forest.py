"""What the solved cases leave out. Figures are worked by hand."""

import pytest

from methodologies.calculation import calculate
from methodologies.engine.record import make_record
from tests.support.cases import document, flagged

# 1 t dm above ground is 1.2 × 0.5 × 44/12 = 2.2 t CO2.
TREES = {"root_ratio": 0.2, "carbon_fraction": 0.5}
STAND = {"area": 100, "biomass_growth": 10, **TREES}  # 2,200 t CO2 a year
FOREST = {"area": 1000, "biomass": 100, "baseline_loss": 50, "project_loss": 10, **TREES}


def planted(years, stratum=STAND, **inputs):
    return calculate(document("afforestation", {"strata": [stratum], **inputs}, years=years))


def conserved(years, **changes):
    return calculate(document("forest-conservation", {"strata": [FOREST | changes]}, years=years))


def yearly(outcome, name="reduction"):
    return pytest.approx([year[name] for year in outcome.result.by_year], abs=1e-6)


def test_a_late_planting_is_felled_after_its_own_rotation():
    outcome = planted(7, STAND | {"planting_year": 3, "rotation": 3})
    assert yearly(outcome) == [0, 0, 2200, 2200, 2200, -4400, 2200]


def test_a_yield_table_is_interpolated_from_0_and_holds_its_last_value():
    stratum = {"area": 10, "growth": "biomass", "yield_table": [[2, 10], [4, 50]], **TREES}
    assert yearly(planted(6, stratum)) == [110, 110, 440, 440, 0, 0]


def test_a_yield_table_in_the_unit_of_the_other_branch_is_refused():
    table = {"value": [[2, 10]], "unit": "m3/ha"}
    outcome = planted(2, {"area": 10, "growth": "biomass", "yield_table": table, **TREES})
    assert flagged(outcome.errors) == ["strata.0.yield_table"]


def test_a_species_is_picked_with_its_citation():
    teak = {"row": "wood_densities/tropical_asia_tectona_grandis"}  # the mean of 0.50 and 0.55
    stratum = {"area": 10, "growth": "stem_volume", "yield_table": [[1, 20]], **TREES}
    outcome = planted(1, stratum | {"expansion_factor": 2, "wood_density": teak})
    assert outcome.result.reduction == pytest.approx(10 * 20 * 2 * 0.525 * 2.2)
    density = next(i for i in make_record(outcome)["inputs"] if i["symbol"] == "WD_i")
    assert "Tectona grandis" in density["citations"][0]["text"]["en"]


def test_a_calendar_year_needs_a_first_year():
    outcome = planted(5, STAND | {"planting_year": 2027})
    assert flagged(outcome.errors) == ["strata.0.planting_year"]


@pytest.mark.parametrize(("year", "late"), [(5, False), (6, True)])
def test_a_year_beyond_the_period_draws_a_warning(year, late):
    planting = planted(5, STAND | {"planting_year": year})
    assert flagged(planting.warnings) == ["strata.0.planting_year"] * late
    clearing = planted(5, clearing=[{"area": 1, "biomass": 6, "root_ratio": 0, "year": year}])
    assert flagged(clearing.warnings) == ["clearing.0.year"] * late


def test_regrowth_after_a_harvest_is_not_charged_leakage_twice():
    outcome = planted(4, STAND | {"rotation": 2}, leakage_share=15)
    assert yearly(outcome, "leakage") == [330, 330, -330, 330]


def test_no_leakage_is_charged_until_the_clearing_is_made_good():
    clearing = [{"area": 100, "biomass": 15, "root_ratio": 0.2}]  # 3,300 t CO2
    outcome = planted(3, clearing=clearing, leakage_share=10)
    assert yearly(outcome, "leakage") == [0, 110, 220]


def test_removals_are_positive_in_the_steps_and_negative_emissions_in_the_result():
    outcome = planted(1, baseline_removal=200)
    steps = {step["symbol"]: step["value"] for step in make_record(outcome)["steps"]}
    assert (steps["ΔC_BSL,y"], steps["ΔC_PRJ,y"]) == pytest.approx((200, 2200))
    assert (outcome.result.baseline, outcome.result.project) == pytest.approx((-200, -2200))


ORCHARD = {"area": 1, "biomass": {"row": "land_use_biomass/japan_orchard"}}


def test_a_land_use_figure_already_includes_the_roots():
    outcome = planted(1, clearing=[ORCHARD])
    assert 2200 - outcome.result.reduction == pytest.approx(56.16, abs=0.01)  # as the original has
    assert outcome.warnings == []


def test_roots_counted_twice_draw_a_warning():
    outcome = planted(1, clearing=[ORCHARD | {"root_ratio": 0.3}])
    assert flagged(outcome.warnings) == ["clearing.0.root_ratio"]


def test_other_cleared_vegetation_needs_a_root_ratio_which_may_be_0():
    grass = {"area": 1, "biomass": 6}
    assert flagged(planted(1, clearing=[grass]).errors) == ["clearing.0.root_ratio"]
    outcome = planted(1, clearing=[grass | {"root_ratio": 0}])
    assert (outcome.result.reduction, outcome.warnings) == (pytest.approx(2189), [])


def test_loss_and_degradation_are_not_counted_twice():
    # 1,000 ha × 100 t becomes 950 ha × 98 t: 6,900 t of biomass less.
    assert conserved(1, baseline_degradation=2).result.baseline == pytest.approx(6900 * 2.2)


def test_a_forest_that_is_gone_emits_no_more_and_says_so():
    outcome = conserved(7, baseline_loss=180)
    assert yearly(outcome, "baseline") == [39_600] * 5 + [22_000, 0]
    assert flagged(outcome.notes) == ["strata.0.baseline_loss"]


def test_a_loss_out_of_proportion_to_the_area_draws_a_warning():
    assert flagged(conserved(1, baseline_loss=500).warnings) == ["strata.0.baseline_loss"]
