"""Solid waste, sludge and wastewater."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.countries import SUBREGIONS
from methodologies.engine.core.regions import Regions
from methodologies.engine.core.tables import PUBLICATION, FigureColumn, Table, TextColumn, ranged
from methodologies.factors.tables import everyday_names

_WASTE_TYPES = {
    "food": _("Food waste"),
    "garden": _("Garden and park waste"),
    "paper": _("Paper and cardboard"),
    "wood": _("Wood and straw"),
    "textiles": _("Textiles"),
    "nappies": _("Disposable nappies"),
    "rubber_leather": _("Rubber and leather"),
    "plastics": _("Plastics"),
    "metal": _("Metal"),
    "glass": _("Glass"),
    "other": _("Other inert waste"),
}
_MCF = ranged("mcf", _("Methane correction factor"), "fraction", maximum=1)

WASTE_COMPOSITION = Table(
    "waste_composition",
    _("Composition of municipal waste by region"),
    figures=tuple(
        FigureColumn(key, label, "%", maximum=100) for key, label in _WASTE_TYPES.items()
    ),
    description=_(
        "Shares of wet weight. The publication has no row for the Caribbean or the Pacific islands."
    ),
    regions=Regions("key", SUBREGIONS),
)

WASTE_DEGRADABLE_CARBON = Table(
    "waste_degradable_carbon",
    _("Degradable organic carbon in waste"),
    figures=(
        ranged("doc", _("Degradable carbon in wet weight"), "t C/t", required=False, maximum=1),
        ranged("doc_dry", _("Degradable carbon in dry weight"), "t C/t", maximum=1),
    ),
    everyday_names=everyday_names.WASTE_TYPES,
)

WASTE_CARBON_CONTENT = Table(
    "waste_carbon_content",
    _("Dry matter and fossil carbon in waste"),
    figures=(
        FigureColumn("dry_matter", _("Dry matter in wet weight"), "fraction", maximum=1),
        ranged("carbon", _("Carbon in dry weight"), "t C/t", maximum=1),
        ranged("fossil_share", _("Fossil share of the carbon"), "fraction", maximum=1),
    ),
)

WASTE_DECAY_RATES = Table(
    "waste_decay_rates",
    _("Decay rates of waste"),
    figures=(ranged("decay_rate", _("Decay rate"), "1/yr"),),
    texts=(
        TextColumn("waste_key", _("Key of the waste type")),
        TextColumn(
            "climate_key",
            _("Climate"),
            {
                "tropical_wet": _("Tropical, wet"),
                "tropical_dry": _("Tropical, dry"),
                "temperate_wet": _("Boreal or temperate, wet"),
                "temperate_dry": _("Boreal or temperate, dry"),
            },
        ),
    ),
    description=_(
        "Tropical means a mean temperature above 20 °C, and is wet from 1,000 mm of rain a year. "
        "Other climates are wet where rain exceeds potential evapotranspiration."
    ),
)

DISPOSAL_SITE_MCF = Table(
    "disposal_site_mcf", _("Methane correction factors of disposal sites"), figures=(_MCF,)
)

WASTEWATER_MCF = Table(
    "wastewater_mcf",
    _("Methane correction factors of wastewater systems"),
    figures=(_MCF,),
    texts=(
        TextColumn("system_key", _("Key of the system")),
        TextColumn(
            "edition", _("Guidelines"), {"ipcc_2006": "IPCC 2006", "ipcc_2019": "IPCC 2019"}
        ),
    ),
)

WASTE_TREATMENT_FACTORS = Table(
    "waste_treatment_factors",
    _("CH₄ and N₂O factors of waste treatment"),
    figures=(
        ranged("ch4_factor", _("CH₄ emission factor"), "kg CH4/t"),
        ranged("n2o_factor", _("N₂O emission factor"), "kg N2O/t"),
    ),
    texts=(
        TextColumn(
            "mass_basis", _("Basis of the weight"), {"wet": _("Wet weight"), "dry": _("Dry weight")}
        ),
    ),
)

_DIGESTER_LEAK = _("Methane that leaks")
_DIGESTATE = _("Methane from digestate")
_DIGESTER_POWER = _("Electricity used per tonne of methane")

DIGESTER_DEFAULTS = Table(
    "digester_defaults",
    _("Defaults for anaerobic digesters"),
    figures=(
        FigureColumn("leak", _DIGESTER_LEAK, "fraction", required=False, maximum=1),
        FigureColumn("digestate", _DIGESTATE, "fraction", required=False, maximum=1),
        FigureColumn("electricity", _DIGESTER_POWER, "MWh/t CH4", required=False),
    ),
    texts=(
        TextColumn(
            "parameter",
            _("Parameter"),
            {
                "leak_fraction": _DIGESTER_LEAK,
                "digestate_fraction": _DIGESTATE,
                "electricity_use": _DIGESTER_POWER,
            },
        ),
    ),
    description=_("Each row gives one of the three figures, relative to the methane produced."),
)

SEWAGE_ROUTES = Table(
    "sewage_routes",
    _("CH₄ and N₂O factors of sewage, by where it goes"),
    figures=(
        _MCF,
        FigureColumn("sludge_share", _("Share of BOD taken out as sludge"), "fraction", maximum=1),
        FigureColumn("bod_removed", _("Share of BOD removed"), "fraction", maximum=1),
        FigureColumn("n_removed", _("Share of nitrogen removed"), "fraction", maximum=1),
        ranged("n2o_factor", _("N₂O emission factor"), "t N2O-N/t N", maximum=1),
    ),
    texts=(
        TextColumn(
            "use",
            _("Applies to"),
            {"today": _("The baseline only"), "both": _("The baseline or the project's plant")},
        ),
    ),
    description=_(
        "Three assumptions are ours: ponds remove as much as secondary treatment, all the BOD in a "
        "stagnant drain decays there, and no sludge is deducted from a plant's load."
    ),
)

SEWAGE_DEFAULTS = Table(
    "sewage_defaults",
    _("Nitrogen in sewage, and N₂O from its discharge"),
    figures=(
        ranged("nitrogen", _("Total nitrogen at the inlet"), "mg/L", required=False),
        ranged("n2o_factor", _("N₂O emission factor"), "t N2O-N/t N", required=False, maximum=1),
    ),
    texts=(
        TextColumn(
            PUBLICATION,
            _("Publication"),
            {"untraced": _("A usual figure, not traced to a publication")},
            required=False,
        ),
    ),
    description=_("Each row gives one of the two figures."),
)
