"""Subsector 7: a factory makes the same product with less electricity or fuel."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    MEASURED_OR_SIMILAR,
    About,
    Amount,
    Confirmed,
    Example,
    Expression,
    Input,
    Section,
    Sheet,
    Sources,
    Step,
    Warn,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import far_apart
from methodologies.sheets.blocks.common import (
    BASELINE,
    CLIMATE_FIT,
    ELECTRICITY,
    EQUIPMENT_LEAKAGE,
    GENERAL,
    PROJECT,
    facility,
)
from methodologies.sheets.blocks.electricity import COUNTRY_DEFAULT, GridFactor, OwnUse
from methodologies.sheets.blocks.fuels import FUEL_DEPARTURES, FuelList
from methodologies.sheets.blocks.production import Production
from methodologies.sheets.blocks.ratios import share_of_baseline
from methodologies.sheets.sectors import INDUSTRY

TYPICAL_MWH = (10, 5_000_000)
TYPICAL_TONNES = (1, 2_000_000)

production = Production("B_out", "P_out", Sources((MEASURED,)))
grid = GridFactor("consumption", compare=True)
electricity = Amount(
    "baseline_electricity",
    "EC_BL,y",
    "MWh/yr",
    _("Electricity consumption without the project"),
    typical=TYPICAL_MWH,
    default=0,
    sources=MEASURED_OR_SIMILAR,
    hint=_(
        "Annual consumption of the equipment that the project changes. For a new facility, that of "
        "conventional equipment."
    ),
    words=study_words.ELECTRICITY_USE,
)
fuels = FuelList(
    "baseline_fuels",
    _("Fuel consumption without the project"),
    symbol="BC",
    scenario="BL",
    sources=MEASURED_OR_SIMILAR,
    typical_tonnes=TYPICAL_TONNES,
    hint=_(
        "Burnt by the same equipment in the same year. Leave the list empty if it uses only "
        "electricity."
    ),
)
after = OwnUse(
    grid.factor,
    typical_mwh=TYPICAL_MWH,
    typical_tonnes=TYPICAL_TONNES,
    electricity_hint=_(
        "Total annual consumption of the same equipment after the project, not the savings."
    ),
    fuels_hint=_(
        "Total annual fuel consumption of the same equipment after the project, not the savings."
    ),
)

from_electricity = Step(
    "BE_elec,y",
    "t CO2/yr",
    _("Emissions from electricity without the project"),
    electricity * grid.factor,
)
from_fuels = Step("BE_i,y", "t CO2/yr", _("Emissions from fuel without the project"), fuels.co2)
baseline = production.project / production.baseline * (from_electricity + from_fuels)


def _changes_too_much(before: Expression, now: Expression, on: Input) -> Warn:
    message = _(
        "Consumption per unit of product differs more than twentyfold with and without the "
        "project. Check both figures and their units."
    )
    return Warn(far_apart(before / production.baseline, now / production.project, 20), on, message)


SHEET = Sheet(
    key="industrial-efficiency",
    subsector="7",
    sector=INDUSTRY,
    title=_("Industry: energy efficiency"),
    conditions=[
        Confirmed(
            "more_efficient",
            _("The new facility's equipment is more efficient than the conventional kind."),
            only=facility.is_("new"),
        ),
        Confirmed(
            "same_fuel",
            _("The project replaces or improves equipment, and as a rule the fuel stays the same."),
            only=facility.is_("existing"),
        ),
    ],
    sections=[
        Section(GENERAL, facility, production),
        Section(
            BASELINE,
            electricity,
            fuels,
            Warn(
                (electricity <= 0) & (fuels.energy <= 0),
                electricity,
                _("Enter electricity, fuel or both. The baseline needs at least one."),
            ),
        ),
        Section(
            PROJECT,
            after,
            _changes_too_much(electricity, after.electricity, after.electricity),
            _changes_too_much(fuels.energy, after.fuels.energy, after.fuels.rows),
            Warn(
                after.formula < 0.1 * baseline,
                after.electricity,
                _(
                    "Emissions would fall by more than 90%. Check that all electricity and fuel "
                    "used with the project is entered, in the right units."
                ),
            ),
        ),
        Section(ELECTRICITY, grid),
    ],
    baseline=baseline,
    project=after.itemised,
    ratios=[share_of_baseline(baseline)],
    example=Example(
        _("A cement works renews its mills, fans and clinker cooler"),
        country="VN",
        inputs={
            "output_unit": "t",
            "baseline_output": 1_200_000,
            "project_output": 1_300_000,
            "baseline_electricity": 126_000,
            "baseline_fuels": [{"fuel": "anthracite", "amount": 135_000}],
            "project_electricity": 117_000,
            "project_fuels": [{"fuel": "anthracite", "amount": 134_000}],
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "Efficient motors, boilers, furnaces or other equipment in a new or existing factory, "
            "so that each unit of product takes less electricity or fuel. JICA wrote it for "
            "industry; the same comparison of consumption can serve street lighting or a "
            "building’s equipment."
        ),
        baseline=_("the same output is produced with the less efficient equipment"),
        boundary=_("The industrial facility on the project's site."),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "energy saving, factory, motor, inverter, boiler, furnace, kiln, compressor, pump, "
            "chiller, cement, steel, street lighting, street light, streetlight, lighting, LED, "
            "air conditioning, building retrofit, efficient building"
        ),
        related={
            "CDM AMS-II.C": _(
                "Is limited to savings of 60 GWh a year, and works from each device's rating and "
                "hours. This sheet has no limit, and works from the electricity and fuel used."
            ),
            "CDM AMS-II.D": _(
                "Also covers fuel switching, and stops counting when the old equipment would have "
                "been replaced anyway. This sheet does neither."
            ),
            "J-MRV002": _(
                "Leaves the choice of data open, and uses the average of all the country's plants. "
                "This sheet ranks the sources, and starts from one or two typical plants."
            ),
        },
        departures=[
            *FUEL_DEPARTURES,
            COUNTRY_DEFAULT,
            _(
                "The original asks that the factor of electricity be not far from the grid's "
                "average. This sheet warns at a difference of 30%."
            ),
            _(
                "The original gives a generating plant as the boundary. This sheet reads that as "
                "the facility that the project improves."
            ),
        ],
        neighbours={
            "water-supply": _("A water utility mends leaks or renews pumps."),
            "credit-line": _("A bank lends to many small sub-projects."),
            "industrial-fuel-switch": _("The factory changes to a fuel with less carbon."),
            "industrial-waste-energy": _(
                "A factory's waste heat or gas is recovered for power or heat."
            ),
            "power-efficiency": _("A power plant is made more efficient."),
        },
    ),
)
