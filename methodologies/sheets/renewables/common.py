"""Wording and inputs shared by the renewable power sheets."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    Expression,
    Label,
    Warn,
)
from methodologies.sheets.blocks.checks import out_of_proportion
from methodologies.sheets.blocks.electricity import GridColumn, GridFactor, OwnUse

ORIGIN = _(
    "Reconstructed from the scope given in Climate-FIT 1.0, with equations after CDM ACM0002 and "
    "Tool 07"
)
BOUNDARY = _("The plant, and the grid or the users that it supplies.")
DEPARTURES = (
    _(
        "Our copy of Climate-FIT 1.0 gives the scope of this subsector but not its "
        "sheet. The equations, conditions, boundary and data sources are "
        "reconstructed, so JICA's own workbook may give other figures."
    ),
    _(
        "Climate-FIT takes a renewable plant's emissions as 0. Here they are 0 only until a source "
        "of them is entered, such as the plant's own use of power or fuel."
    ),
    _(
        "The default grid emission factor is the country's value in the harmonised grid factors of "
        "the international financial institutions."
    ),
)
RELATED = {
    "CDM ACM0002": _(
        "Is the basis for these equations, and was read in a secondary copy. This sheet leaves out "
        "its test of additionality and its monitoring plan."
    ),
    "CDM Tool 07": _(
        "Calculates a grid's factor from the records of all its plants. This sheet takes a plant's "
        "factor, or the country default."
    ),
}
DISPLACES_POWER = _(
    "The electricity replaces that of a grid, or of generators that burn fossil fuel."
)
OFF_GRID = _("Villages with no grid get power in place of diesel generators and kerosene lamps.")


def displaced_grid(column: GridColumn | Expression) -> GridFactor:
    hint = _(
        "Use the factor of a typical or displaced plant; the country default is the last resort. "
        "Off-grid, enter that of the displaced generator: 0.8 t CO₂/MWh is usual for diesel."
    )
    return GridFactor(column, hint=hint)


def own_use(grid: GridFactor, fuels_hint: Label = "") -> OwnUse:
    usual = _(
        "Fossil fuel for standby generators and the like. Leave the list empty if there is none."
    )
    return OwnUse(grid.factor, fuels_hint=fuels_hint or usual)


def own_use_beside(own: OwnUse, output: Expression) -> list[Warn]:
    """Check own consumption against the energy supplied, allowing for sizeable backup fuel."""
    message = _(
        "This is %(ratio)s of the energy that the project supplies. Check both "
        "figures and their units."
    )
    fuels = own.fuels
    return [
        out_of_proportion(own.electricity, own.electricity, output, "%", (0, 10), message),
        out_of_proportion(fuels.rows, fuels.energy, output, "%", (0, 50), message),
    ]
