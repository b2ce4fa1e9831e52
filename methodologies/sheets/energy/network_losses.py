"""Line and transformer losses, shared by subsectors 14 and 15."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    Amount,
    Checked,
    Choice,
    Confirmed,
    Ratio,
    Section,
    Share,
    Source,
    Sources,
    Step,
    Warn,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import (
    BASELINE,
    ELECTRICITY,
    GENERAL,
    PROJECT,
    facility,
)
from methodologies.sheets.blocks.electricity import COUNTRY_DEFAULT, GridFactor, operator_first
from methodologies.sheets.blocks.fuels import FUEL_DEPARTURES
from methodologies.sheets.blocks.ratios import share_of_baseline

RELATED = {
    "CDM AM0067": _(
        "Covers transformers up to about 50 kV, each one certified and tracked, at the grid's "
        "average factor. This sheet takes the losses of the whole network, at the factor of the "
        "plant that is displaced."
    ),
    "CDM AMS-II.A": _(
        "Covers transmission, distribution and heat together, up to savings of 60 GWh a year, "
        "until the old equipment would have been replaced. This sheet has no such limits, and "
        "covers one kind of network."
    ),
}
DEPARTURES = (
    _(
        "The original takes the losses in MWh. This sheet can also calculate them from the energy "
        "carried and the loss rates."
    ),
    _(
        "The original speaks only of losses. This sheet asks for technical losses, since its "
        "condition is that less fuel is burnt."
    ),
    COUNTRY_DEFAULT,
    _(
        "That default is the operating margin, which is the nearest to the original's displaced "
        "plant."
    ),
    *FUEL_DEPARTURES,
)

_SIMULATED = Source("project", _("Result of a simulation"))
_BEFORE = Sources((MEASURED,), new_facility=Sources((_SIMULATED,)))
_AFTER = Sources((_SIMULATED,), (MEASURED,))
_TYPICAL_LOSS = (50, 10_000_000)


class NetworkLosses:
    def __init__(
        self, *, typical_mwh: tuple[float, float], typical_rate: tuple[float, float]
    ) -> None:
        basis = Choice(
            "loss_basis",
            _("Losses: input method"),
            {
                "energy": _("Annual energy losses"),
                "rate": _("Loss rates"),
            },
            default="energy",
            hint=_("Count technical losses only. Ending theft or billing errors saves no fuel."),
        )
        carried = Amount(
            "energy_sent",
            "ES_PJ,y",
            "MWh/yr",
            _("Electricity transmitted with the project"),
            typical=typical_mwh,
            hint=_("Annual energy input to this part of the network. Both loss rates apply to it."),
            words=study_words.ENERGY_SENT,
        )
        loss_before = Amount(
            "baseline_loss",
            "BL_y",
            "MWh/yr",
            _("Losses without the project"),
            typical=_TYPICAL_LOSS,
            sources=_BEFORE,
            hint=_(
                "Losses of the old or conventional equipment when carrying the same electricity as "
                "the project."
            ),
            words=study_words.NETWORK_LOSS,
        )
        loss_after = Amount(
            "project_loss",
            "PL_y",
            "MWh/yr",
            _("Losses with the project"),
            typical=_TYPICAL_LOSS,
            sources=_AFTER,
            hint=_("The losses that remain, not the amount saved."),
            words=study_words.NETWORK_LOSS,
        )
        rate_before = Share(
            "baseline_loss_rate",
            "LR_BL",
            _("Loss rate without the project"),
            typical=typical_rate,
            sources=_BEFORE,
            hint=_("For the old or conventional equipment, at the project's load."),
            words=study_words.NETWORK_LOSS,
        )
        rate_after = Share(
            "project_loss_rate",
            "LR_PJ",
            _("Loss rate with the project"),
            typical=typical_rate,
            sources=_AFTER,
            hint=_("The losses that remain, not the amount saved."),
            words=study_words.NETWORK_LOSS,
        )
        grid = GridFactor(
            "operating_margin",
            label=_("Emission factor of the displaced plant"),
            hint=_(
                "Use the factor of the displaced (marginal) plant, usually the least efficient on "
                "the grid. The country default is the last resort."
            ),
            sources=operator_first(_("The displaced plant, from the grid operator")),
        )

        by_energy, by_rate = basis.is_("energy"), basis.is_("rate")
        lower = _("The network loses less electricity with the project.")
        self.conditions: list[Checked | Confirmed] = [
            Checked("lower_loss", lower, loss_after < loss_before, loss_after, only=by_energy),
            Checked("lower_loss_rate", lower, rate_after < rate_before, rate_after, only=by_rate),
            Confirmed("saves_fuel", _("Power plants burn less fuel as the losses fall.")),
        ]
        steep = _("Less than 5% of the losses would remain. Check both figures and their units.")
        self.sections = [
            Section(GENERAL, facility, basis, carried),
            Section(BASELINE, loss_before, rate_before),
            Section(
                PROJECT,
                loss_after,
                rate_after,
                Warn(20 * loss_after < loss_before, loss_after, steep),
                Warn(20 * rate_after < rate_before, rate_after, steep),
            ),
            Section(ELECTRICITY, grid),
        ]
        self.baseline = basis.select(
            energy=loss_before * grid.factor, rate=carried * rate_before * grid.factor
        )
        self.project = basis.select(
            energy=loss_after * grid.factor, rate=carried * rate_after * grid.factor
        )
        saved = basis.select(
            energy=loss_before - loss_after, rate=carried * (rate_before - rate_after)
        )
        self.saved = Step("ΔL_y", "MWh/yr", _("Electricity savings"), saved)
        self.ratios = [
            share_of_baseline(self.baseline),
            Ratio("per_mwh_saved", "t CO2/MWh", _("Reduction per MWh saved"), per=self.saved),
        ]
