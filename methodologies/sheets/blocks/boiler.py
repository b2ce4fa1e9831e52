"""The boiler whose heat a project displaces."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    INTERNATIONAL,
    PROJECT_SPECIFIC,
    Block,
    Efficiency,
    Lookup,
    Pick,
    Share,
    Source,
    Sources,
    Step,
)
from methodologies.factors.tables import BOILER_EFFICIENCY, FUELS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.fuels import FUEL_HINT, co2_factor_of

BOILER_EFFICIENCIES = (Pick(BOILER_EFFICIENCY, "efficiency"),)
BOILER_EFFICIENCY_RANGE = (40, 100)
BOILER_EFFICIENCY_HINT = _(
    "Useful heat as a share of the fuel's net calorific value. If it is not known, pick a type of "
    "boiler."
)

_SIMILAR_BOILERS = Source("similar", _("Records of similar boilers"))


class DisplacedBoiler(Block):
    """The baseline boiler. Write `heat * factor`, so that 0 heat makes its inputs optional."""

    def __init__(self) -> None:
        fuel = Lookup("boiler_fuel", _("Displaced boiler fuel"), FUELS, hint=FUEL_HINT)
        co2_factor = co2_factor_of(
            fuel, "boiler_co2_factor", "EF_CO2", _("Boiler fuel emission factor")
        )
        efficiency = Efficiency(
            "boiler_efficiency",
            "η_EP",
            _("Displaced boiler efficiency"),
            typical=BOILER_EFFICIENCY_RANGE,
            picks=BOILER_EFFICIENCIES,
            hint=BOILER_EFFICIENCY_HINT,
            sources=Sources((PROJECT_SPECIFIC, _SIMILAR_BOILERS, INTERNATIONAL)),
            words=study_words.BOILER_EFFICIENCY,
        )
        share = Share(
            "boiler_share",
            "WS",
            _("Share of heat otherwise supplied by the boiler"),
            typical=(5, 100),
            default=100,
            hint=_(
                "Leave blank if a boiler would have supplied all of this heat. Lower it if some "
                "would have come from another source or gone unused."
            ),
        )
        self.members = [fuel, co2_factor, efficiency, share]
        self.factor = Step(
            "EF_heat",
            "t CO2/TJ",
            _("Emission factor of displaced heat"),
            share * co2_factor / efficiency,
        )
