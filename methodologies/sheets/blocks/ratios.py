"""Ratios that several sheets offer to the reviewer."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import Expression, Ratio


def share_of_baseline(baseline: Expression) -> Ratio:
    return Ratio("share_of_baseline", "%", _("Reduction as a share of the baseline"), per=baseline)


def per_energy_supplied(energy: Expression) -> Ratio:
    return Ratio("per_mwh", "t CO2e/MWh", _("Reduction per MWh supplied"), per=energy)


def per_fuel_energy(energy: Expression) -> Ratio:
    return Ratio("per_fuel", "t CO2e/TJ", _("Reduction per TJ of the new fuel"), per=energy)


def overall_efficiency(output: Expression, fuel_energy: Expression) -> Ratio:
    label = _("Energy supplied as a share of the fuel's")
    return Ratio("efficiency", "%", label, of=output, per=fuel_energy)
