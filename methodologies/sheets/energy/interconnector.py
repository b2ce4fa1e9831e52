"""Supplementary: a line that carries power from one grid to another."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    About,
    Amount,
    Choice,
    Confirmed,
    Example,
    Factor,
    OtherGrid,
    Refuse,
    Section,
    Share,
    Sheet,
    Step,
    Warn,
)
from methodologies.factors.tables import GRID_FACTORS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import EQUIPMENT_LEAKAGE
from methodologies.sheets.blocks.electricity import UNIT, ZERO_DEFAULT, GridFactor
from methodologies.sheets.blocks.ratios import per_energy_supplied, share_of_baseline
from methodologies.sheets.sectors import ENERGY

energy_sent = Amount(
    "energy_sent",
    "ES_y",
    "MWh/yr",
    _("Electricity sent"),
    typical=(1_000, 50_000_000),
    hint=_("At the exporting end, in one direction. The other direction is another calculation."),
    words=study_words.ENERGY_SENT,
)
loss = Share(
    "loss",
    "L",
    _("Losses on the line"),
    typical=(0.3, 15),
    sources=PLANNED_THEN_MEASURED,
    hint=_("As a share of the electricity sent, with the converter stations' losses."),
    words=study_words.NETWORK_LOSS,
)
supply = Choice(
    "supply",
    _("Where the power comes from"),
    {"grid": _("The exporting country's grid"), "renewable": _("New or surplus renewable output")},
    default="grid",
    hint=_("Renewable output counts as 0 only if it is new, or would otherwise be curtailed."),
)
export_country = OtherGrid(
    "export_country",
    _("Exporting country"),
    GRID_FACTORS,
    near_end=_("Importing country"),
    hint=_("It selects the default factor of the power sent."),
)
export_factor = Factor(
    "export_factor",
    "EF_exp,y",
    UNIT,
    _("Emission factor of the exporting grid"),
    typical=(0.01, 2),
    by_year=True,
    default=export_country.column("firm"),
    hint=_("That of the plants that will generate the exports, if it is known."),
    words=study_words.GRID_FACTOR,
)
grid = GridFactor("firm", label=_("Emission factor of the importing grid"))

delivered = Step("ED_y", "MWh/yr", _("Electricity delivered"), energy_sent * (1 - loss))
baseline = delivered * grid.factor
same_grid = Refuse(
    ~export_factor.given & ~grid.value.given & export_country.is_own_grid,
    export_country,
    _(
        "The same country is at both ends, so both default factors are the same. Name the other "
        "country, or enter each grid's own factor."
    ),
)
zero_default = Warn(~export_factor.given & (export_factor <= 0), export_factor, ZERO_DEFAULT)

SHEET = Sheet(
    key="interconnector",
    sector=ENERGY,
    standing="supplementary",
    title=_("Interconnector: a line between two grids"),
    conditions=[
        Confirmed(
            "replaces_generation", _("The imports replace generation on the importing grid.")
        ),
        Confirmed("counted_once", _("No other calculation counts the same generation.")),
    ],
    sections=[
        Section(_("The line"), energy_sent, loss),
        Section(
            _("The exporting side"), supply, export_country, same_grid, export_factor, zero_default
        ),
        Section(_("The importing side"), grid),
    ],
    baseline=baseline,
    project=supply.select(grid=energy_sent * export_factor, renewable=0),
    ratios=[per_energy_supplied(delivered), share_of_baseline(baseline)],
    example=Example(
        _("A line that imports power from Uganda"),
        country="TZ",
        inputs={"energy_sent": 900_000, "loss": 3.5, "export_country": "ug"},
    ),
    about=About(
        origin=_("An energy balance of the two grids, for one direction"),
        typical_project=_(
            "A cross-border line lets a country import cleaner power in place of its own thermal "
            "generation."
        ),
        baseline=_("the importing grid generates the same electricity itself"),
        boundary=_(
            "The generation of the exports, the line, and the generation that they replace."
        ),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "interconnector, interconnection, cross-border line, power trade, power pool, "
            "electricity import, electricity export, HVDC, tie line, submarine cable"
        ),
        neighbours={"transmission-efficiency": _("The line cuts losses within one grid.")},
    ),
)
