"""Common names of the tables' rows, for search and pasting. A shared name is ambiguous."""

_COAL = "coal|石炭"
_STEAM_COAL = f"{_COAL}|steam coal|thermal coal|一般炭"
_DIESEL = "diesel oil|diesel fuel|gas oil|gasoil|HSD|high-speed diesel|ディーゼル|ディーゼル油"
_HEAVY_OIL = "heavy oil|heavy fuel oil|fuel oil|HFO|重油"
_LPG = "LPG|LP gas|liquefied petroleum gas|propane|butane|液化石油ガス|LPガス|プロパン|プロパンガス"
_PETROL = "petrol|gasoline|ガソリン|揮発油"

FUELS = {
    "crude_oil": "crude",
    "natural_gas_liquids": "NGL|condensate|コンデンセート",
    "motor_gasoline": _PETROL,
    "aviation_gasoline": "avgas",
    "jet_kerosene": "jet fuel|jet A-1|ジェット燃料",
    "other_kerosene": "kerosene|ケロシン",
    "gas_diesel_oil": f"diesel|{_DIESEL}",
    "residual_fuel_oil": f"{_HEAVY_OIL}|furnace oil|bunker oil|mazut|C重油",
    "liquefied_petroleum_gases": _LPG,
    "bitumen": "asphalt|アスファルト",
    "petroleum_coke": "petcoke|pet coke|オイルコークス",
    "anthracite": _COAL,
    "coking_coal": f"{_COAL}|metallurgical coal",
    "other_bituminous_coal": f"{_STEAM_COAL}|bituminous coal|瀝青炭",
    "sub_bituminous_coal": f"{_COAL}|subbituminous coal",
    "lignite": f"{_COAL}|brown coal",
    "coke_oven_coke_and_lignite_coke": "coke|コークス",
    "coke_oven_gas": "COG",
    "blast_furnace_gas": "BFG",
    "oxygen_steel_furnace_gas": "converter gas|LDG",
    "natural_gas": "LNG|CNG|liquefied natural gas|compressed natural gas|液化天然ガス|圧縮天然ガス",
    "wood_wood_waste": "wood|wood waste|firewood|wood chips|wood pellets|木材|薪|木質チップ",
    "sulphite_lyes_black_liquor": "black liquor|黒液",
    "other_primary_solid_biomass": "bagasse|rice husk|straw|palm kernel shell|バガス|もみ殻|稲わら",
    "biogasoline": "bioethanol|ethanol|バイオエタノール|エタノール",
    "biodiesels": "biodiesel|BDF",
    "landfill_gas": "LFG",
    "sludge_gas": "消化ガス",
    "other_biogas": "biogas|バイオガス",
}

JAPAN_FUELS = {
    "imported_coking_coal": f"{_COAL}|coking coal|原料炭",
    "domestic_steam_coal": _STEAM_COAL,
    "imported_steam_coal": _STEAM_COAL,
    "imported_anthracite": f"{_COAL}|anthracite|無煙炭",
    "gasoline": _PETROL,
    "diesel": _DIESEL,
    "heavy_oil_a": _HEAVY_OIL,
    "heavy_oil_b": _HEAVY_OIL,
    "heavy_oil_c": _HEAVY_OIL,
    "petroleum_coke": "petcoke|石油コークス",
    "lpg": _LPG,
    "lng": "liquefied natural gas|液化天然ガス",
    "city_gas": "town gas",
}

NO_VEHICLE = (
    "walking|walk|on foot|pedestrian|bicycle|bicycles|cycle|cycling|cycle rickshaw|NMT|"
    "non-motorised|non-motorized|non-motorised transport|non-motorized transport|new trips|"
    "induced|induced traffic|induced trips|徒歩|自転車|徒歩・自転車|誘発交通|誘発需要"
)

# Each starts with its class in the CDM's tool for solid waste disposal sites, if it has one.
WASTE_TYPES = {
    "food": "food, food waste, beverages and tobacco|"
    "food, food waste, beverages and tobacco (other than sludge)|"
    "food waste|kitchen waste|生ごみ|厨芥|食品",
    "garden": "garden, yard and park waste|garden waste|yard waste|green waste|剪定枝|草木",
    "paper": "pulp, paper and cardboard|pulp, paper and cardboard (other than sludge)|"
    "paper and cardboard|紙類|cardboard|紙|段ボール",
    "wood": "wood and wood products|wood, wood products and straw|straw|木|木くず|わら",
    "textiles": "textile|cloth|布|繊維",
    "nappies": "diapers|おむつ",
    "rubber_leather": "rubber|leather|ゴム|皮革",
    "plastics": "plastic|廃プラ",
    "metal": "metals|金属",
    "other": "glass, plastic, metal, other inert|glass, plastic, metal, other inert waste|"
    "other inert|inerts|others|inert|その他",
}
