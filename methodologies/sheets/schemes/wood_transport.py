"""The trucks that carry wood and chips across a prefecture's border."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    Amount,
    Choice,
    Constant,
    Factor,
    Lookup,
    Rows,
    Section,
    Source,
    Sources,
    Step,
    Switch,
    Text,
    Warn,
    total,
    when,
)
from methodologies.factors.tables import JAPAN_FUELS, JAPAN_TRUCK_ECONOMY
from methodologies.sheets.blocks import study_words
from methodologies.sheets.schemes import japan_fuels

J_VER = _("J-VER methodology JEAM001 (positive list E001), version 4")

name = Text("name", _("Load or route"), hint=_("Thinnings to the chipper, for example."))
same_prefecture = Switch(
    "same_prefecture",
    _("Within one prefecture"),
    hint=_("The scheme lets such transport count as 0."),
)
fuel = Lookup(
    "fuel", _("Fuel"), JAPAN_FUELS, only={"key": ["diesel", "gasoline"]}, default="diesel", ask=True
)
method = Choice(
    "method",
    _("Fuel consumption: method"),
    {
        "fuel": _("From fuel records"),
        "economy": _("From distance and fuel economy"),
        "tonne_km": _("From tonne-kilometres"),
    },
    default="fuel",
    hint=_("A default economy or fuel rate is raised by 20%, so records are better."),
)
litres = Amount(
    "litres",
    "FC_i,y",
    "L/yr",
    _("Fuel consumption"),
    typical=(30, 1_000_000),
    hint=_("Only for carrying the project's wood."),
    words=study_words.FUEL_USE,
)
distance = Amount(
    "distance",
    "D_i,y",
    "km/yr",
    _("Distance driven"),
    typical=(100, 3_000_000),
    hint=_("Average round trip times the number of trips."),
    words=study_words.VEHICLE_DISTANCE,
)
truck = Lookup(
    "truck",
    _("Truck class"),
    JAPAN_TRUCK_ECONOMY,
    hint=_("Not needed if you enter a measured fuel economy."),
    fits={"fuel": fuel},
)
use = Choice(
    "use",
    _("Truck use"),
    {"commercial": _("Commercial use"), "private": _("Private use")},
    default="commercial",
    ask=True,
    hint=_("A haulier's truck is commercial; one that carries its owner's goods is private."),
)
economy = Factor(
    "economy",
    "AFC_i",
    "km/L",
    _("Fuel economy"),
    typical=(1, 20),
    default=use.select(commercial=truck.column("commercial"), private=truck.column("private")),
    sources=Sources((MEASURED,)),
    positive=True,
    hint=_(
        "Enter only a measured figure. Leave blank for the table's, which adds 20% to the fuel."
    ),
    words=study_words.FUEL_ECONOMY,
)
tonne_km = Amount(
    "tonne_km",
    "TK_i,y",
    "t km/yr",
    _("Freight carried"),
    typical=(500, 30_000_000),
    hint=_("Tonnes times the kilometres that they are carried."),
    words=study_words.TONNE_KM,
)
fuel_rate = Factor(
    "fuel_rate",
    "FR_i",
    "L/t km",
    _("Fuel consumption per tonne-km"),
    typical=(0.01, 3),
    sources=Sources(
        (MEASURED, Source("national", _("Default under Japan's Energy Conservation Act")))
    ),
    hint=_("Measured, or from the joint guidelines for CO₂ in logistics."),
)
default_rate = Switch(
    "default_rate",
    _("The fuel rate is a default"),
    ask=True,
    hint=_("Choose Yes if it comes from the guidelines. The fuel is then raised by 20%."),
)
heating_value = japan_fuels.heating_value_of(fuel, "GCV_i")
co2_factor = japan_fuels.co2_factor_of(fuel, "CEF_i")

rows = Rows(
    "transport",
    _("Transport of wood and chips"),
    [
        *(name, same_prefecture, fuel, method, litres, distance, truck, use, economy),
        *(tonne_km, fuel_rate, default_rate, heating_value, co2_factor),
    ],
    main=[name, fuel, method, litres, distance],
    hint=_("Add a row for each truck or route."),
)

on_default = (method.is_("economy") & ~economy.given) | (method.is_("tonne_km") & default_rate.on)
correction = Step(
    "k_i", "", _("Correction for using a default"), when(on_default, Constant(1.2, "", J_VER), 1)
)
burnt = Step(
    "FC_tr,i,y",
    "L/yr",
    _("Truck fuel consumption"),
    method.select(
        fuel=litres,
        economy=distance / economy * correction,
        tonne_km=tonne_km * fuel_rate * correction,
    ),
)
# Both road fuels are counted in kL, so that is the `unit` of their heating values.
in_own_unit = burnt.to("kL/yr") * Constant(1, "unit/kL")
of_a_truck = Step(
    "PE_tr,i,y",
    "t CO2/yr",
    _("Truck emissions"),
    when(same_prefecture.on, 0, in_own_unit * heating_value * co2_factor),
)
EMISSIONS = Step("PE_tr,y", "t CO2/yr", _("Emissions from transport"), total(of_a_truck))

_other_fuel = (truck.has("fuel", "gasoline") & fuel.is_("diesel")) | (
    truck.has("fuel", "diesel") & fuel.is_("gasoline")
)
SECTION = Section(
    _("Transport of the wood"),
    rows,
    Warn(
        _other_fuel, truck, _("This truck class uses the other fuel. Change the class or the fuel.")
    ),
)
