"""Methane generation in a disposal site, by the first-order decay model."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    NATIONAL,
    ONE_YEAR,
    Amount,
    Block,
    Cell,
    Choice,
    Constant,
    Expression,
    Factor,
    Input,
    Lookup,
    Pick,
    Preset,
    Refuse,
    Rows,
    Series,
    Share,
    Sources,
    Step,
    Warn,
    exp,
    total,
    undecayed,
    when,
)
from methodologies.factors.tables import (
    DISPOSAL_SITE_MCF,
    WASTE_COMPOSITION,
    WASTE_DECAY_RATES,
    WASTE_DEGRADABLE_CARBON,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import FactorOrZero
from methodologies.sheets.waste import common

DECAY_DEPARTURE = _(
    "Decay starts in the year of disposal, as in the CDM. The IPCC starts it a year later, so a "
    "national inventory shows less methane in the first years."
)
COMPOSITION_DEPARTURE = _(
    "The shares of the waste are used as entered. They are not scaled to add up to 100%."
)

climate = Choice(
    "climate",
    _("Climate"),
    {
        "tropical_wet": _("Tropical, wet"),
        "tropical_dry": _("Tropical, dry"),
        "temperate_wet": _("Boreal or temperate, wet"),
        "temperate_dry": _("Boreal or temperate, dry"),
    },
    hint=WASTE_DECAY_RATES.description,
)
site = Lookup(
    "site",
    _("Type of disposal site"),
    DISPOSAL_SITE_MCF,
    hint=_("A managed site places its waste under control and covers, compacts or levels it."),
)
mcf = common.methane_correction(
    "mcf", "MCF", _("Methane correction factor"), site.column("mcf"), Pick(DISPOSAL_SITE_MCF, "mcf")
)
oxidation = Share(
    "oxidation",
    "OX",
    _("Oxidation factor of the cover"),
    typical=(1, 40),
    default=Constant(10, "%", common.TOOL_04),
    method_constant=True,
    hint=_("The share of methane that bacteria in the cover oxidise before it escapes."),
    words=_("oxidation factor, oxidised, OX"),
)
methane_share = Share(
    "methane_share",
    "F",
    _("Methane fraction of landfill gas"),
    typical=(30, 70),
    default=Constant(50, "%", common.TOOL_04),
    method_constant=True,
    hint=_("By volume, as the gas is made, before air mixes in."),
    words=study_words.METHANE_SHARE,
)
decomposing_share = Share(
    "decomposing_share",
    "DOC_f",
    _("Fraction of degradable carbon that decomposes"),
    typical=(10, 80),
    default=Constant(50, "%", common.TOOL_04),
    method_constant=True,
    hint=_("The rest stays in the site permanently."),
)
region = Lookup(
    "region",
    _("Region of the default composition"),
    WASTE_COMPOSITION,
    hint=_("Used only where no composition is entered below. A local survey is much better."),
)
DIVERTED_WASTE_CORRECTION = when(
    climate.is_("tropical_wet", "temperate_wet"),
    Constant(0.85, "", common.TOOL_04),
    Constant(0.8, "", common.TOOL_04),
)
"""The default model correction for waste that the project keeps out of a disposal site."""


class Composition(Block):
    """The waste composition. `more_columns` is called with the row's waste type."""

    def __init__(self, more_columns: Callable[[Lookup], Sequence[Input]] = lambda _: ()) -> None:
        kind = Lookup("type", _("Waste type"), WASTE_DEGRADABLE_CARBON)
        self.share = Share(
            "share",
            "P_i",
            _("Share of the wet weight"),
            typical=(0.1, 100),
            sources=Sources((MEASURED, NATIONAL)),
            hint=_("As the waste arrives, without drying."),
            words=_(
                "waste composition, composition, food, kitchen, organic, paper, cardboard, wood, "
                "textile, garden, plastic, glass, metal, inert"
            ),
        )
        self.doc = FactorOrZero(
            "doc",
            "DOC_i",
            "t C/t",
            _("Degradable organic carbon"),
            typical=(0.02, 0.6),
            weighed="wet",
            default=kind.column("doc"),
            method_constant=True,
            maximum=1,
            hint=_("The carbon that bacteria can break down, in a tonne of wet waste."),
        )
        self.decay_rate = Factor(
            "decay_rate",
            "k_i",
            "1/yr",
            _("Decay rate"),
            typical=(0.01, 0.7),
            default=Cell(
                WASTE_DECAY_RATES, "decay_rate", {"waste_key": kind, "climate_key": climate}
            ),
            method_constant=True,
            hint=_("0.693 divided by the half-life in years."),
            words=_("decay rate, decay constant, methane generation rate"),
        )
        rows = Rows(
            "composition",
            _("Waste composition"),
            [kind, self.share, self.doc, self.decay_rate, *more_columns(kind)],
            required=True,
            shares=self.share,
            main=[kind, self.share],
            preset=Preset(region, kind, self.share),
            hint=_("Include plastics, metal and other inert waste, so that the shares make 100%."),
        )
        whole = Step("P", "%", _("Sum of the shares"), total(self.share))
        too_much = _("The shares add up to %(total)s. Correct them so that they make 100%%.")
        too_little = _(
            "The shares add up to only %(total)s, and the rest generates no methane here. If it is "
            "inert, add it as “Other inert waste”."
        )
        self.members = [
            region,
            rows,
            Refuse(whole > Constant(101, "%"), rows, too_much, total=whole),
            Warn(whole < Constant(99, "%"), rows, too_little, total=whole),
        ]


class Decay(Block):
    """First-order decay. `methane` is the yearly generation, before oxidation or capture."""

    def __init__(
        self,
        composition: Composition,
        waste: Amount,
        *,
        past_waste: Series | None = None,
        default_correction: Expression,
    ) -> None:
        correction = common.model_correction(
            "model_correction", "φ", _("Model correction factor"), default_correction
        )
        self.members = [climate, site, mcf, oxidation, methane_share, decomposing_share, correction]

        rate = composition.decay_rate
        left = Step(
            "S_i,y",
            "t",
            _("Cumulative waste, adjusted for this type's decay"),
            undecayed(waste, rate, past_waste),
        )
        # The carbon comes before the rate, so that inert waste is not asked for a decay rate.
        decaying = composition.share * composition.doc * left * (1 - exp(-rate * ONE_YEAR))
        self._carbon = carbon = Step(
            "DOC_y",
            "t C/yr",
            _("Degradable carbon decomposed in the year"),
            total(decaying) / ONE_YEAR,
        )
        self.methane = Step(
            "M_y",
            "t CH4/yr",
            _("Methane generated in the disposal site"),
            correction
            * common.METHANE_PER_CARBON
            * methane_share
            * decomposing_share
            * mcf
            * carbon,
        )

    def uncorrected(self, site_mcf: Factor) -> Expression:
        """The methane of the same waste in another site, with no model correction."""
        decomposed = methane_share * decomposing_share * site_mcf * self._carbon
        return common.METHANE_PER_CARBON * decomposed
