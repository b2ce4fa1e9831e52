"""A factory's production with and without the project, in a unit that the user names."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    Amount,
    Block,
    Sources,
    Text,
    Warn,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import far_apart


class Production(Block):
    def __init__(
        self, baseline_symbol: str, project_symbol: str, baseline_sources: Sources
    ) -> None:
        unit = Text(
            "output_unit",
            _("Unit of production"),
            hint=_("Such as t of cement, or m of cloth. Only the ratio of the two figures counts."),
        )
        self.baseline = Amount(
            "baseline_output",
            baseline_symbol,
            "unit/yr",
            _("Production without the project"),
            typical=(1, 1e9),
            own_unit=unit,
            positive=True,
            sources=baseline_sources,
            hint=_(
                "In the same year as the energy used without the project. For a new facility, the "
                "production that goes with that energy."
            ),
            words=study_words.PRODUCTION,
        )
        self.project = Amount(
            "project_output",
            project_symbol,
            "unit/yr",
            _("Production with the project"),
            typical=(1, 1e9),
            own_unit=unit,
            hint=_("In a normal year of operation. The baseline is scaled to this production."),
            words=study_words.PRODUCTION,
        )
        message = _(
            "Production with and without the project differ more than tenfold. Check that both are "
            "for a year, and in the same unit."
        )
        unlikely = Warn(far_apart(self.baseline, self.project, 10), self.project, message)
        self.members = [unit, self.baseline, self.project, unlikely]
