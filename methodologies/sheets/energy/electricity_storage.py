"""Supplementary: a battery or a pumped-storage plant on the grid."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    NO_DEFAULT,
    PLANNED_THEN_MEASURED,
    About,
    Amount,
    Choice,
    Confirmed,
    Efficiency,
    Example,
    Factor,
    Lookup,
    Note,
    Pick,
    Section,
    Share,
    Sheet,
    Step,
)
from methodologies.factors.tables import FUELS, POWER_PLANT_EFFICIENCY
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import BASELINE, ELECTRICITY, EQUIPMENT_LEAKAGE
from methodologies.sheets.blocks.electricity import UNIT, GridFactor
from methodologies.sheets.blocks.fuels import FUEL_HINT, default_co2_factor
from methodologies.sheets.blocks.ratios import per_energy_supplied
from methodologies.sheets.renewables.battery import CYCLES, ROUND_TRIP
from methodologies.sheets.sectors import ENERGY

technology = Choice(
    "technology",
    _("Kind of storage"),
    {"battery": _("Battery"), "pumped": _("Pumped storage")},
    default="battery",
    ask=True,
)
basis = Choice(
    "discharge_basis",
    _("Electricity delivered: source"),
    {"capacity": _("From the capacity and cycles"), "planned": _("Known yearly figure")},
    default="capacity",
)
storage = Amount(
    "storage",
    "S",
    "MWh",
    _("Storage capacity"),
    typical=(0.5, 100_000),
    hint=_("The usable energy that one cycle delivers. Not the power in MW."),
    words=study_words.STORAGE,
)
cycles = Factor(
    "cycles",
    "n",
    "1/yr",
    _("Cycles a year"),
    typical=(20, 1_100),
    default=technology.select(battery=CYCLES, pumped=NO_DEFAULT),
    sources=PLANNED_THEN_MEASURED,
    prominent=True,
    hint=_("A cycle is one full charge and discharge."),
    words=study_words.CYCLES,
)
discharge = Amount(
    "discharge",
    "ED_y",
    "MWh/yr",
    _("Electricity delivered"),
    typical=(100, 20_000_000),
    hint=_("What the storage sends to the grid in a year."),
    words=_("discharge, discharged, energy delivered, battery output"),
)
round_trip = Efficiency(
    "round_trip",
    "η_rt",
    _("Round-trip efficiency"),
    typical=(55, 98),
    default=technology.select(battery=ROUND_TRIP, pumped=NO_DEFAULT),
    prominent=True,
    hint=_("The share of the electricity put in that comes back out."),
    words=study_words.ROUND_TRIP,
)
surplus_share = Share(
    "surplus_share",
    "s_y",
    _("Share of the charging that is surplus renewable power"),
    typical=(2, 100),
    by_year=True,
    sources=PLANNED_THEN_MEASURED,
    hint=_("Only output that would otherwise be curtailed: turned down for want of demand."),
)
displaces = Choice(
    "displaces",
    _("What the stored power replaces"),
    {"grid": _("The grid's usual plants"), "peaker": _("A known peaking plant")},
    default="grid",
    ask=True,
    hint=_("A peaking plant runs only in the hours of highest demand."),
)
peaker_fuel = Lookup("peaker_fuel", _("Fuel of the peaking plant"), FUELS, hint=FUEL_HINT)
peaker_efficiency = Efficiency(
    "peaker_efficiency",
    "η_peak",
    _("Efficiency of the peaking plant"),
    typical=(15, 65),
    picks=[Pick(POWER_PLANT_EFFICIENCY, "efficiency")],
    hint=_("Electricity sent out as a share of the fuel's net calorific value."),
    words=study_words.PLANT_EFFICIENCY,
)
grid = GridFactor("operating_margin", symbol="EF_OM,y")

delivered = Step(
    "D_y",
    "MWh/yr",
    _("Electricity delivered"),
    basis.select(capacity=storage * cycles, planned=discharge),
)
from_grid = Step(
    "EC_y",
    "MWh/yr",
    _("Charging that the grid's plants must generate"),
    delivered / round_trip * (1 - surplus_share),
)
replaced = Step(
    "EF_BL,y",
    UNIT,
    _("Emission factor of the power replaced"),
    displaces.select(grid=grid.factor, peaker=default_co2_factor(peaker_fuel) / peaker_efficiency),
)
adds_emissions = Note(
    from_grid * grid.factor > delivered * replaced,
    surplus_share,
    _(
        "Storage loses part of what it takes in. Charged from the same kind of plants that it "
        "replaces, it adds emissions."
    ),
)

SHEET = Sheet(
    key="electricity-storage",
    sector=ENERGY,
    standing="supplementary",
    title=_("Electricity storage: batteries and pumped storage"),
    conditions=[
        Confirmed("own_battery", _("No solar or wind calculation already holds this storage.")),
        Confirmed(
            "counted_once", _("No other calculation counts the output that would be curtailed.")
        ),
    ],
    sections=[
        Section(
            _("The storage"),
            technology,
            basis,
            storage,
            cycles,
            discharge,
            round_trip,
            surplus_share,
            adds_emissions,
        ),
        Section(BASELINE, displaces, peaker_fuel, peaker_efficiency),
        Section(ELECTRICITY, grid),
    ],
    baseline=delivered * replaced,
    project=from_grid * grid.factor,
    ratios=[per_energy_supplied(delivered)],
    example=Example(
        _("A grid battery that stores midday solar power"),
        country="UZ",
        inputs={"technology": "battery", "storage": 250, "surplus_share": 60, "displaces": "grid"},
    ),
    about=About(
        origin=_(
            "An energy balance, with a named marginal plant as in the EIB's Project Carbon "
            "Footprint Methodologies v11.1, annex 2"
        ),
        typical_project=_(
            "A battery or a pumped-storage plant takes in surplus solar or wind power, and "
            "delivers it at the peak."
        ),
        baseline=_("other power plants supply the electricity that the storage delivers"),
        boundary=_(
            "The plants that charge the storage, and those that it replaces. Emissions from "
            "reservoirs are left out."
        ),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "battery, batteries, BESS, energy storage, pumped storage, pumped hydro, curtailment, "
            "peak shaving, load shifting, grid stabilisation"
        ),
        neighbours={
            "solar-pv": _("The battery is part of one solar plant."),
            "wind": _("The battery is part of one wind farm."),
        },
    ),
)
