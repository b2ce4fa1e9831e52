"""Waste heat, gas or pressure that is recovered for power and heat: subsectors 8 and 11."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.vocabulary import (
    Amount,
    Block,
    Confirmed,
    Expression,
    Ratio,
    Section,
    Step,
    Warn,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.boiler import DisplacedBoiler
from methodologies.sheets.blocks.checks import dwarfed, far_apart
from methodologies.sheets.blocks.common import PROJECT
from methodologies.sheets.blocks.electricity import OwnUse
from methodologies.sheets.blocks.ratios import per_energy_supplied

SUPPLY = pgettext_lazy("section", "Electricity and heat, and what they displace")
CONDITIONS = (
    Confirmed(
        "recovers_waste_energy",
        _("The project installs or improves equipment that recovers energy now going to waste."),
    ),
    Confirmed("makes_power_or_heat", _("The recovered energy is used for electricity or heat.")),
)
ACM0012 = _(
    "Asks for proof, such as three years of measurements, that the energy was flared or released, "
    "and uses the grid's average factor. This sheet asks for no such proof, and starts from a "
    "plant's factor."
)
BOILER_TABLE = _("The table of boiler efficiencies, from the CDM, is an addition.")


class PowerAndHeat(Block):
    """Electricity and heat that a project supplies, and the emissions of what they displace."""

    def __init__(self, generation: Amount, heat: Amount, electricity_factor: Expression) -> None:
        boiler = DisplacedBoiler()
        neither = _("Enter electricity, heat or both. The baseline needs at least one.")
        self.members = [
            generation,
            heat,
            boiler,
            Warn((generation <= 0) & (heat <= 0), generation, neither),
        ]
        power = Step(
            "BE_elec,y",
            "t CO2/yr",
            _("Emissions from displaced electricity"),
            generation * electricity_factor,
        )
        thermal = Step(
            "BE_ther,y", "t CO2/yr", _("Emissions from displaced heat"), heat * boiler.factor
        )
        self.displaced = power + thermal


class WasteEnergy:
    def __init__(self, electricity_factor: Expression, *, typical_mwh: tuple[float, float]) -> None:
        generation = Amount(
            "generation",
            "EG_PJ,y",
            "MWh/yr",
            _("Generation from recovered energy"),
            typical=typical_mwh,
            default=0,
            hint=_(
                "Only the annual generation added by recovery. Leave blank for a heat-only project."
            ),
            words=study_words.GENERATION,
        )
        heat = Amount(
            "heat",
            "HG_PJ,y",
            "TJ/yr",
            _("Heat recovered and used"),
            typical=(1, 20_000),
            default=0,
            hint=_("Steam or hot water used per year. Leave blank for a power-only project."),
            words=study_words.HEAT,
        )
        supply = PowerAndHeat(generation, heat, electricity_factor)
        self.own_use = own_use = OwnUse(
            electricity_factor,
            electricity_symbol="PC_y",
            fuels_hint=_(
                "Auxiliary fuel for the recovery equipment. Leave out the waste gas itself."
            ),
        )
        self.displaced = supply.displaced

        lopsided = _(
            "As energy, the electricity and the heat differ more than a hundredfold. Check both "
            "figures and their units: 1 TJ is about 278 MWh."
        )
        too_much = _(
            "The recovery would use more electricity than it generates. Check both figures and "
            "their units."
        )
        too_little = _(
            "This is under a thousandth of the electricity generated, where pumps and fans usually "
            "take a few per cent. Check both figures and their units."
        )
        used = own_use.electricity
        own_share = _("Own electricity as a share of generation")
        self.ratios = [
            Ratio("own_use", "%", own_share, of=used, per=generation),
            per_energy_supplied(generation + heat),
        ]
        self.sections = [
            Section(SUPPLY, supply, Warn(far_apart(generation, heat, 100), heat, lopsided)),
            Section(
                PROJECT,
                own_use,
                Warn(dwarfed(generation, used, 1), used, too_much),
                Warn(dwarfed(used, generation, 1000), used, too_little),
            ),
        ]
