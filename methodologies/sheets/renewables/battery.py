"""The round-trip losses of a battery at a wind or solar plant."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    Amount,
    Block,
    Constant,
    Efficiency,
    Expression,
    Factor,
    Refuse,
    Step,
    when,
)
from methodologies.sheets.blocks import study_words

NREL = "NREL, Annual Technology Baseline 2020"
CYCLES = Constant(365, "1/yr", NREL)
ROUND_TRIP = Constant(85, "%", NREL)


class Battery(Block):
    """An optional battery. `delivered` is `generated` minus its losses."""

    def __init__(self, generated: Expression) -> None:
        storage = Amount(
            "storage",
            "S_bat",
            "MWh",
            _("Battery capacity"),
            typical=(0.05, 10_000),
            default=0,
            hint=_(
                "Leave blank if there is none, or if the generation is already net of its losses."
            ),
            words=study_words.STORAGE,
        )
        cycles = Factor(
            "cycles",
            "n_bat",
            "1/yr",
            _("Battery cycles a year"),
            typical=(20, 1_100),
            default=CYCLES,
            sources=PLANNED_THEN_MEASURED,
            hint=_("A cycle is one full charge and discharge."),
            words=study_words.CYCLES,
        )
        round_trip = Efficiency(
            "round_trip",
            "η_bat",
            _("Round-trip efficiency"),
            typical=(55, 98),
            default=ROUND_TRIP,
            hint=_("The share of the electricity put into the battery that comes back out."),
            words=study_words.ROUND_TRIP,
        )
        lost = storage * cycles * (1 / round_trip - 1)
        loss = Step("EL_bat,y", "MWh/yr", _("Losses in the battery"), lost)
        self.delivered = when(storage.given, generated - loss, generated)
        message = _(
            "The battery would lose %(loss)s, which is more than the plant generates. Check the "
            "figures and their units."
        )
        self.members = [storage, cycles, round_trip]
        self.members += [Refuse(loss > generated, storage, message, loss=loss)]
