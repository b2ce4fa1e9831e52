import pytest

from projects import workflow
from projects.queries.portfolio import ReductionSum, ShareSum, add_up
from projects.web.portfolio.filters import PortfolioFilter
from tests.support.plants import gas_plant
from tests.support.records import (
    approve,
    example,
    make_approved,
    make_draft,
    make_project,
    make_submitted,
    submit,
)


def totals(user, **filters):
    return add_up(PortfolioFilter(filters, user).found())


def counted(user, **filters):
    overall = totals(user, **filters).overall
    return overall.components, round(overall.reduction, 6)


def table(groups):
    return [(group.name, group.components, round(group.reduction, 6)) for group in groups]


def test_totals_by_sector_country_year_and_gwp(portfolio, reviewer):
    found = totals(reviewer)
    assert found.overall == ReductionSum(4, pytest.approx(61_059.7), pytest.approx(101_451.7))
    assert found.reconstructed == ReductionSum(2, pytest.approx(471.7), pytest.approx(471.7))
    assert table(found.by_sector) == [
        ("Energy", 2, 60_588),
        ("Sewerage and urban sanitation", 2, 471.7),
    ]
    assert table(found.by_country) == [("Bangladesh", 2, 40_614.5), ("Vietnam", 2, 20_445.2)]
    assert table(found.by_fiscal_year) == [("2025", 2, 40_614.5), ("2027", 2, 20_445.2)]
    assert table(found.by_gwp) == [("AR4", 1, 222.5), ("AR5", 1, 249.2)]
    assert found.mixed_gwp
    assert not totals(reviewer, country="VN").mixed_gwp


def test_project_emissions_and_the_share_stand_beside_the_reduction(project, reviewer):
    """At 50%, each MWh emits 56.1 x 0.0036 x 2 = 0.40392 t. The forest removes, and adds none."""
    make_approved(project, gas_plant(100_000))
    make_approved(make_project(jica_share=25), gas_plant(50_000))
    make_approved(make_project(jica_share=0), gas_plant(10_000))
    forest = make_approved(project, example("afforestation"))
    assert forest.approved_revision.project_emissions < 0
    found = totals(reviewer)
    assert found.project_emissions == pytest.approx(40_392 + 20_196 + 4_039.2)
    assert found.jica_share == ShareSum(2, pytest.approx(5_049), pytest.approx(20_196 + 4_039.2))


def test_calendar_years_hold_only_the_components_that_have_them(project, reviewer):
    make_approved(project, gas_plant(100_000) | {"first_year": 2030, "years": 3})
    make_approved(project, gas_plant([10_000, 50_000]) | {"first_year": 2032, "years": 2})
    make_approved(project, gas_plant(50_000) | {"first_year": 2035})
    make_approved(project, gas_plant(75_000) | {"first_year": None, "years": 20})
    found = totals(reviewer)
    assert found.dated_components == 3
    assert [(y.year, y.components, round(y.reduction, 6)) for y in found.by_calendar_year] == [
        (2030, 1, 40_392),
        (2031, 1, 40_392),
        (2032, 2, 44_431.2),
        (2033, 1, 20_196),
        (2034, 0, 0),
        (2035, 1, 20_196),
    ]


def test_supplementary_sheets_and_the_general_one_are_stated_apart(portfolio, project, reviewer):
    general, mangroves = (
        make_approved(project, example(key)) for key in ("general", "mangrove-restoration")
    )
    found = totals(reviewer)
    assert (found.general.components, found.general.reduction) == (1, general.approved_reduction)
    assert found.supplementary.reduction == mangroves.approved_reduction
    assert found.reconstructed.components == 2


def test_each_filter_narrows_the_total(portfolio, officer):
    workflow.archive_project(officer, portfolio[0].project)
    bangladesh, vietnam = (2, 40_614.5), (2, 20_445.2)
    assert counted(officer) == (4, 61_059.7)
    assert counted(officer, sector="waste") == (2, 471.7)
    assert counted(officer, country="BD") == counted(officer, last_year="2026") == bangladesh
    assert counted(officer, assistance="grant") == counted(officer, unarchived="on") == vietnam
    assert counted(officer, q="ＨＡＮＯＩ") == counted(officer, q="ベトナム") == vietnam
    assert counted(officer, first_year="２０２７年度", sector="energy") == (1, 20_196)


@pytest.mark.parametrize(
    "filters",
    [
        {"stage": "both"},
        {"stage": "\0"},
        {"country": "ZZ"},
        {"first_year": 2026, "last_year": 2025},
    ],
)
def test_a_filter_that_cannot_be_read_finds_nothing(project, officer, filters):
    make_approved(project, gas_plant(100_000))
    assert not PortfolioFilter(filters, officer).is_valid()
    assert counted(officer, **filters) == (0, 0)


def test_a_component_counts_once_at_its_approved_revision(project, officer):
    make_draft(project)
    make_submitted(project)
    plant = make_approved(project, gas_plant(100_000))
    plant = workflow.reopen(officer, plant)
    workflow.save_draft(officer, plant, gas_plant(50_000), lock=plant.lock)
    submit(plant)
    assert counted(officer) == (1, 40_392)

    approve(plant)
    alternative = make_approved(project, gas_plant(200_000), alternative_to=plant)
    assert counted(officer) == (1, 20_196)

    workflow.adopt_alternative(officer, alternative)
    assert counted(officer) == (1, 80_784)


def test_the_stages_are_never_added_together(project, officer):
    plan = make_approved(project, gas_plant(100_000))
    make_approved(project, gas_plant(50_000), evaluates=plan.approved_revision)
    assert counted(officer) == counted(officer, stage="") == (1, 40_392)
    assert counted(officer, stage="completion") == (1, 20_196)


def test_an_increase_is_taken_off(project, officer):
    make_approved(project, gas_plant(100_000))
    make_approved(project, gas_plant(25_000, before=50, after=25))
    assert counted(officer) == (2, 30_294)


def test_a_confidential_project_counts_once_and_only_for_its_people(project, officer, reviewer):
    secret = make_project(officer, confidential=True, reviewers=[reviewer])
    make_approved(secret, gas_plant(100_000))
    secret.members.add(reviewer)
    assert counted(officer) == counted(reviewer) == (1, 40_392)
    outsider = make_project().members.get()
    assert (counted(outsider), totals(outsider).by_country) == ((0, 0), [])
