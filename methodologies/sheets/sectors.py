"""Climate-FIT's sectors, those of the supplementary sheets and the related schemes, in order."""

from django.utils.translation import pgettext_lazy

from methodologies.engine.sheet import Sector

FOREST = Sector("forest", pgettext_lazy("sector", "Forest and nature conservation"))
TRANSPORT = Sector("transport", pgettext_lazy("sector", "Transport"))
INDUSTRY = Sector("industry", pgettext_lazy("sector", "Energy saving in industry"))
ENERGY = Sector("energy", pgettext_lazy("sector", "Energy"))
RENEWABLES = Sector("renewables", pgettext_lazy("sector", "Renewable energy"))
WASTE = Sector("waste", pgettext_lazy("sector", "Sewerage and urban sanitation"))
WATER = Sector("water", pgettext_lazy("sector", "Water and sanitation"))
AGRICULTURE = Sector("agriculture", pgettext_lazy("sector", "Agriculture"))
SCHEMES = Sector("schemes", pgettext_lazy("sector", "Related crediting schemes"))
OTHER = Sector("other", pgettext_lazy("sector", "Other"))

SECTORS = (
    FOREST,
    TRANSPORT,
    INDUSTRY,
    ENERGY,
    RENEWABLES,
    WASTE,
    WATER,
    AGRICULTURE,
    SCHEMES,
    OTHER,
)
