"""The `words` that several inputs share: what studies call each quantity."""

from django.utils.translation import gettext_lazy as _

ELECTRICITY_USE = _(
    "electricity consumption, power consumption, energy consumption, electricity use, "
    "electricity consumed, own use, self-consumption, auxiliary, imported, purchased, consume, "
    "-generation, -exported"
)
LINE_ELECTRICITY = _(
    "electricity consumption, power consumption, energy consumption, energy requirement, "
    "electricity use, traction, trains and stations, total, consume, -regenerated, -solar, "
    "-generation, -saving"
)
GRID_FACTOR = _(
    "grid emission factor, emission factor, combined margin, grid, electricity, carbon intensity, "
    "CM, EF"
)
GENERATION = _(
    "net generation, generation, generated, electricity production, energy production, "
    "produced energy, energy yield, annual energy, output, supplied to the grid, exported, "
    "injected, sent out, P50, -consumption, -demand, -loss"
)
FUEL_USE = _(
    "fuel consumption, fuel use, fuel, diesel, fuel oil, natural gas, coal, kerosene, gasoline, "
    "LPG, LNG, consumption, consumed, oil, -waste, -water"
)
CALORIFIC_VALUE = _("calorific value, heating value, heat value, NCV, LHV, HHV, GCV")
FUEL_FACTOR = _("emission factor, CO2 factor, fuel, diesel, coal, natural gas")
HEAT = _("heat supplied, heat supply, heat output, heat recovered, thermal energy, steam, heat")
BOILER_EFFICIENCY = _("boiler efficiency, thermal efficiency, efficiency, boiler")
PLANT_EFFICIENCY = _(
    "thermal efficiency, plant efficiency, net efficiency, generation efficiency, efficiency"
)
PRODUCTION = _("production, output, throughput, produced")
STORAGE = _(
    "storage capacity, battery capacity, battery, BESS, stored energy, energy capacity, usable, "
    "reservoir, nominal energy"
)
CYCLES = _("cycles per year, cycles, cycling")
ROUND_TRIP = _("round-trip efficiency, round trip, cycle efficiency, battery efficiency, RTE")
ENERGY_SENT = _(
    "energy transmitted, electricity transmitted, energy sent, power flow, energy supplied, "
    "energy sales, export, transfer, -loss"
)
NETWORK_LOSS = _(
    "transmission loss, distribution loss, technical loss, system loss, line loss, loss, "
    "-commercial, -non-technical"
)
BIOMASS_FUEL = _(
    "biomass consumption, biomass, feedstock, husk, bagasse, wood chips, pellets, residue"
)
PLANTED_AREA = _(
    "planted area, planting area, project area, total area, plantation, planted, planting, "
    "afforestation, reforestation, restoration, restored, stratum, establish, forest"
)
SURVIVAL = _("survival rate, survival, survive")
GROWTH = _("annual increment, biomass growth, growth rate, increment, growth, MAI, incr")
VOLUME = _("stem volume, standing volume, growing stock, merchantable volume, volume, yield table")
ROOT_RATIO = _("root-to-shoot ratio, root shoot, root, below-ground")
CARBON_FRACTION = _("carbon fraction, carbon content, CF")
STANDING_BIOMASS = _("above-ground biomass, aboveground biomass, biomass stock, biomass, AGB")
DEFORESTATION = _("deforestation, deforested, forest loss, cleared, clearing, conversion")
RIDERSHIP = _(
    "ridership, riders, passengers, number of passengers, demand forecast, passenger demand, "
    "passenger volume, boardings, patronage, trips, users, commuters, beneficiaries, -peak hour, "
    "-PHPDT, -PPHPD, -population, -capacity, -station, -employees, -resettled, -affected, "
    "-existing line, -existing metro"
)
PASSENGER_KM = _(
    "passenger-km, passenger kilometres, passenger kilometers, person-km, PKM, passenger traffic, "
    "transport volume, transportation volume, volume of transportation"
)
MODE_FACTOR = _("emission factor, CO2 emissions, emission intensity")
OCCUPANCY = _(
    "occupancy, passengers per vehicle, persons per vehicle, average load, -train capacity"
)
FREIGHT = _(
    "freight volume, freight traffic, freight demand, cargo volume, freight, cargo, tonnage, "
    "goods, carried, -axle load"
)
TONNE_KM = _("tonne-km, ton-km, tonne kilometres, NTKM, freight traffic, transport volume")
HAUL = _("average haul, haul, average lead, transport distance, average distance, -route length")
VEHICLE_DISTANCE = _(
    "distance per vehicle, distance travelled, average distance, trip length, mileage, distance"
)
SERVICE_KM = _(
    "train-km, train kilometres, running distance, operating distance, bus-km, vehicle-km, "
    "car-km, -route length"
)
ELECTRICITY_RATE = _(
    "specific energy consumption, energy consumption, electricity consumption, power consumption, "
    "per train-km, SEC"
)
FUEL_ECONOMY = _("fuel economy, fuel efficiency, fuel consumption, mileage")
SECTION_LENGTH = _("total length, section length, length, section, flyover, bypass, bridge, long")
TRAFFIC = _(
    "traffic volume, daily traffic, traffic, AADT, vehicles, cars, trucks, motorcycles, "
    "-peak hour, -registered"
)
VEHICLE_KM = _("vehicle-km, vehicle kilometres, VKT")
WASTE = _(
    "amount of waste, waste treated, solid waste, waste, MSW, treatment capacity, capacity, "
    "throughput, received, landfilled, disposed, incinerated, -ash, -leachate"
)
METHANE_SHARE = _(
    "fraction of methane, methane fraction, methane content, methane concentration, CH4 content"
)
CAPTURE = _("collection efficiency, capture efficiency, recovery rate, captured, recovered")
SLUDGE = _("sludge production, dry solids, sludge, digested, composted")
SEWAGE = _(
    "wastewater treated, treatment capacity, average flow, design flow, wastewater, sewage, "
    "leachate, inflow, flow, -peak, -water supply"
)
INFLUENT = _("influent, inlet, inflow, raw, BOD, COD, -effluent, -outlet, -standard, -SS")
NON_REVENUE_WATER = _("non-revenue water, NRW, unaccounted-for water, UFW, water loss, leakage")
PUMPING_ENERGY = _(
    "specific energy, energy consumption, electricity consumption, energy intensity, pump"
)
