"""Supplementary: electric buses and other vehicles in place of fuelled ones."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    ONE_YEAR,
    YEAR,
    About,
    Amount,
    Cell,
    Choice,
    Confirmed,
    Constant,
    Example,
    Factor,
    Lookup,
    Pick,
    Ratio,
    Rows,
    Section,
    Share,
    Sheet,
    Step,
    Text,
    total,
)
from methodologies.factors.tables import FUEL_DENSITIES, FUELS, PASSENGER_MODES
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import ELECTRICITY, EQUIPMENT_LEAKAGE
from methodologies.sheets.blocks.electricity import GridFactor
from methodologies.sheets.blocks.ratios import share_of_baseline
from methodologies.sheets.sectors import TRANSPORT

CDM = "CDM AMS-III.C v15.0"
LIQUIDS = (
    "gas_diesel_oil",
    "motor_gasoline",
    "liquefied_petroleum_gases",
    "other_kerosene",
    "residual_fuel_oil",
    "aviation_gasoline",
    "jet_kerosene",
    "naphtha",
    "natural_gas_liquids",
    "crude_oil",
    "shale_oil",
    "bitumen",
    "lubricants",
    "waste_oils",
)
"""The fossil liquids that have both a heating value and a density in the tables."""

name = Text("name", _("Fleet"))
vehicles = Amount(
    "vehicles",
    "N_i,y",
    "",
    _("Electric vehicles"),
    typical=(1, 500_000),
    by_year=True,
    hint=_("The number in service. If the fleet grows, give it by year or as milestones."),
    words=_("electric buses, electric vehicles, e-buses, fleet, buses, procured"),
)
distance = Amount(
    "distance",
    "DD_i,y",
    "km/yr",
    _("Distance per vehicle"),
    typical=(1_000, 300_000),
    hint=_("For a daily distance, choose km/day and give the days that it runs."),
    words=study_words.VEHICLE_DISTANCE,
)
electricity_use = Factor(
    "electricity_use",
    "SEC_PJ,i",
    "kWh/km",
    _("Electricity per km"),
    typical=(0.01, 5),
    positive=True,
    hint=_("At the charger's meter, so with charging losses and air conditioning."),
    words=study_words.ELECTRICITY_RATE,
)
basis = Choice(
    "baseline_basis",
    _("What is known of the vehicles replaced"),
    {"economy": _("Fuel economy"), "factor": _("CO₂ per km")},
    default="economy",
    hint=_("For CNG vehicles, choose CO₂ per km."),
)
fuel = Lookup(
    "fuel", _("Fuel replaced"), FUELS, only={"key": LIQUIDS}, default="gas_diesel_oil", ask=True
)
fuel_economy = Factor(
    "fuel_economy",
    "FE_BL,i",
    "km/L",
    _("Fuel economy"),
    typical=(0.5, 80),
    positive=True,
    hint=_("Of the fuelled vehicles that would otherwise do the same work."),
    words=study_words.FUEL_ECONOMY,
)
baseline_factor = Factor(
    "baseline_factor",
    "EF_km,i",
    "g CO2/km",
    _("CO₂ per km"),
    typical=(15, 3_000),
    picks=[Pick(PASSENGER_MODES, "vehicle_factor")],
    hint=_("For one fuelled vehicle, not for one passenger."),
    words=study_words.MODE_FACTOR,
)
fleets = Rows(
    "fleets",
    _("Fleets"),
    [name, vehicles, distance, electricity_use, basis, fuel, fuel_economy, baseline_factor],
    required=True,
    main=[name, vehicles, distance, electricity_use, fuel, fuel_economy],
    hint=_("One row for each kind of vehicle. Open a row to give its CO₂ per km instead."),
)
improvement = Share(
    "improvement",
    "IR",
    _("Yearly improvement of fuelled vehicles"),
    typical=(0.1, 5),
    default=Constant(1, "%", CDM),
    method_constant=True,
    hint=_("New fuelled vehicles would use this much less each year, which lowers the baseline."),
)
grid = GridFactor("consumption", symbol="EF_elec,y")

per_litre = (
    Cell(FUEL_DENSITIES, "density", {"key": fuel}) * fuel.column("ncv") * fuel.column("co2_factor")
)
per_km = Step(
    "EF_BL,i",
    "g CO2/km",
    _("CO₂ per km of the vehicles replaced"),
    basis.select(economy=per_litre / fuel_economy, factor=baseline_factor),
)
travelled = Step("VKT_i,y", "km/yr", _("Distance of the whole fleet"), vehicles * distance)
improved = Step(
    "k_y", "", _("Share left after the improvement"), (1 - improvement) ** (YEAR / ONE_YEAR - 1)
)
baseline = total(
    Step(
        "BE_i,y", "t CO2/yr", _("Emissions of the vehicles replaced"), travelled * per_km * improved
    )
)
project = total(
    Step(
        "PE_i,y",
        "t CO2/yr",
        _("Emissions from charging"),
        travelled * electricity_use * grid.factor,
    )
)

SHEET = Sheet(
    key="vehicle-fleet",
    sector=TRANSPORT,
    standing="supplementary",
    title=_("Electric buses and other vehicle fleets"),
    conditions=[
        Confirmed(
            "same_kind",
            _(
                "The electric vehicles replace fuelled ones of the same kind, with capacity and "
                "power within 20 percent."
            ),
        ),
        Confirmed("no_modal_shift", _("No riders won from other modes are counted here.")),
    ],
    sections=[Section(_("The vehicles"), fleets, improvement), Section(ELECTRICITY, grid)],
    baseline=baseline,
    project=project,
    ratios=[
        Ratio("per_vehicle", "t CO2e/yr", _("Reduction per vehicle"), per=total(vehicles)),
        share_of_baseline(baseline),
    ],
    example=Example(
        _("Electric buses for a city"),
        country="PH",
        years=12,
        inputs={
            "fleets": [
                {
                    "name": _("12 m buses"),
                    "vehicles": 250,
                    "distance": 62_000,
                    "electricity_use": 1.15,
                    "fuel": "gas_diesel_oil",
                    "fuel_economy": 2.3,
                }
            ]
        },
    ),
    about=About(
        origin=_("CDM AMS-III.C v15.0, equations 1, 3, 4 and 6"),
        typical_project=_(
            "A city replaces diesel buses, minibuses or taxis with electric ones. On a grid that "
            "burns mostly coal, the result can be negative."
        ),
        baseline=_("fuelled vehicles of the same kind run the same distance"),
        boundary=_("The fuel that the vehicles would burn, and the electricity that charges them."),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "electric bus, e-bus, electric vehicle, EV, fleet, minibus, jeepney, taxi, van, "
            "electric truck, three-wheeler, e-motorcycle, trolleybus, charging, e-mobility"
        ),
        departures=[
            _(
                "The CDM counts the improvement from the age of the data, and adds network losses. "
                "Here it counts from the first year, and no losses are added."
            )
        ],
        neighbours={"passenger-modal-shift": _("The service wins riders from other modes.")},
    ),
)
