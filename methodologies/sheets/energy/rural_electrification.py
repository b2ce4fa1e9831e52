"""Subsector 16: renewable power replaces generators and lamps where there is no grid."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    About,
    Amount,
    Block,
    Cell,
    Choice,
    Confirmed,
    Example,
    Factor,
    Label,
    Ratio,
    Section,
    Sheet,
    Step,
    Warn,
)
from methodologies.factors.tables import (
    FUEL_DENSITIES,
    FUELS,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import far_apart
from methodologies.sheets.blocks.common import (
    BASELINE,
    CLIMATE_FIT,
    EQUIPMENT_LEAKAGE,
    GENERAL,
)
from methodologies.sheets.blocks.fuels import (
    CO2_FACTOR_HINT,
    CO2_FACTOR_RANGE,
    FUEL_DEPARTURES,
    NCV_HINT,
)
from methodologies.sheets.sectors import ENERGY


class DisplacedOil(Block):
    """A displaced fuel. `key` prefixes its inputs' keys; `row` is its key in the fuel tables."""

    def __init__(
        self,
        key: str,
        row: str,
        *,
        amount: Label,
        hint: Label,
        ncv: Label,
        co2_factor: Label,
        emissions: Label,
    ) -> None:
        self.volume = Amount(
            key,
            f"EC_{key},y",
            "kL/yr",
            amount,
            typical=(1, 50_000),
            default=0,
            sources=PLANNED_THEN_MEASURED,
            hint=hint,
            words=study_words.FUEL_USE,
        )
        by_mass = Cell(FUELS, "ncv", {"key": row})
        heat = Factor(
            f"{key}_ncv",
            f"NCV_{key},y",
            "GJ/kL",
            ncv,
            typical=(30, 42),
            hint=NCV_HINT,
            default=by_mass * Cell(FUEL_DENSITIES, "density", {"key": row}),
        )
        factor = Factor(
            f"{key}_co2_factor",
            f"CEF_{key},y",
            "t CO2/TJ",
            co2_factor,
            typical=CO2_FACTOR_RANGE,
            hint=CO2_FACTOR_HINT,
            default=Cell(FUELS, "co2_factor", {"key": row}),
        )
        self.members = [self.volume, heat, factor]
        self.emissions = Step(f"BE_{key},y", "t CO2/yr", emissions, self.volume * heat * factor)


system = Choice(
    "system",
    _("Type of supply"),
    {"standalone": _("Stand-alone systems"), "mini_grid": _("Mini-grid")},
    default="mini_grid",
    hint=_("This describes the project. Both kinds have the same equations."),
)
diesel = DisplacedOil(
    "diesel",
    "gas_diesel_oil",
    amount=_("Diesel displaced"),
    hint=_(
        "Annual fuel that generators would burn to supply the project's electricity, excluding "
        "lighting."
    ),
    ncv=_("Net calorific value of diesel"),
    co2_factor=_("Diesel emission factor"),
    emissions=_("Emissions from diesel generators"),
)
kerosene = DisplacedOil(
    "kerosene",
    "other_kerosene",
    amount=_("Kerosene displaced"),
    hint=_(
        "Annual fuel of the lamps replaced: number of households times consumption per household."
    ),
    ncv=_("Net calorific value of kerosene"),
    co2_factor=_("Kerosene emission factor"),
    emissions=_("Emissions from kerosene lamps"),
)
neither = Warn(
    (diesel.volume <= 0) & (kerosene.volume <= 0),
    diesel.volume,
    _("Enter diesel, kerosene or both. The baseline needs at least one."),
)
lopsided = Warn(
    far_apart(diesel.volume, kerosene.volume, 30),
    kerosene.volume,
    _(
        "The diesel and the kerosene differ more than thirtyfold. Check that both are for a year, "
        "and check their units."
    ),
)

SHEET = Sheet(
    key="rural-electrification",
    subsector="16",
    sector=ENERGY,
    title=_("Rural electrification"),
    conditions=[
        Confirmed("off_grid", _("The area is not connected to a grid.")),
        Confirmed(
            "renewable", _("Stand-alone systems or a mini-grid supply it from renewable energy.")
        ),
    ],
    sections=[Section(GENERAL, system), Section(BASELINE, diesel, kerosene, neither, lopsided)],
    baseline=diesel.emissions + kerosene.emissions,
    project=0,
    ratios=[
        Ratio(
            "per_litre",
            "kg CO2/L",
            _("Reduction per litre of fuel displaced"),
            per=diesel.volume + kerosene.volume,
        )
    ],
    example=Example(
        _("Solar mini-grids for 9,000 households in 60 villages"),
        country="SN",
        inputs={"system": "mini_grid", "diesel": 780, "kerosene": 320},
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "Solar, small hydro or other renewable power for an area with no grid, where people "
            "would otherwise use diesel generators and kerosene lamps."
        ),
        baseline=_("the area relies on fossil fuel for its power and light"),
        boundary=_("The generating equipment and the area that it supplies."),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "off-grid, mini-grid, village, island, solar home system, micro hydro, kerosene lamp, "
            "diesel generator, solar lantern"
        ),
        related={
            "CDM AMS-I.A": _(
                "Is limited to 15 MW, and sets a minimum power density for reservoirs. This sheet "
                "has no such limits."
            ),
            "CDM AM0019": _(
                "Works from the factor of the one plant that is displaced, and counts a "
                "reservoir's emissions. This sheet works from the fuel displaced, and takes any "
                "hydropower to be small."
            ),
            "CDM AMS-I.F": _(
                "Is limited to 15 MW, and multiplies the generation by a factor. This sheet has no "
                "limit, and works from the fuel displaced."
            ),
        },
        departures=[
            *FUEL_DEPARTURES,
            _(
                "The default calorific values per kilolitre are the IPCC's per tonne, times a "
                "typical density."
            ),
        ],
        neighbours={
            "solar-pv": _(
                "Solar power feeds a grid, or you know the generation but not the fuel that it "
                "displaces."
            ),
            "hydropower": _("Hydropower feeds a grid, or floods land for a reservoir."),
            "distribution-efficiency": _("The project reduces losses in an existing grid."),
        },
    ),
)
