"""Everyday terms of development projects, and the sheet that each must offer first.

The terms, their Japanese and their sheets are model-written.
"""

import pytest

from methodologies.catalogue.listing import entries
from methodologies.catalogue.search import search

# "-" is a project that no sheet fits: the catalogue must say so, and offer the general sheet.
TERMS = """
battery                     | 蓄電池               | electricity-storage
pumped storage              | 揚水発電             | electricity-storage
energy storage system       | 電力貯蔵             | electricity-storage
electric bus                | 電気バス             | vehicle-fleet
minibus                     | ミニバス             | vehicle-fleet
electric motorcycle         | 電動バイク           | vehicle-fleet
charging station            | 充電スタンド         | vehicle-fleet
taxi                        | タクシー             | vehicle-fleet
port                        | 港                   | project-emissions
airport                     | 空港                 | project-emissions
hospital                    | 病院                 | project-emissions
building                    | 建物                 | project-emissions
school                      | 学校                 | project-emissions
university campus           | 大学                 | project-emissions
data centre                 | データセンター       | project-emissions
industrial park             | 工業団地             | project-emissions
fishing harbour             | 漁港                 | project-emissions
housing                     | 住宅                 | project-emissions
flood control               | 洪水対策             | project-emissions
street lighting             | 街路灯               | industrial-efficiency
LED lamps                   | LED照明              | industrial-efficiency
air conditioning            | 空調                 | industrial-efficiency
building retrofit           | 建物の省エネ改修     | industrial-efficiency
cement plant                | セメント工場         | industrial-efficiency
waste heat recovery         | 排熱回収             | industrial-waste-energy
district heating            | 地域暖房             | heat-supply-fuel-switch
cross-border power line     | 国際連系線           | interconnector
power import                | 電力輸入             | interconnector
substation                  | 変電所               | transmission-efficiency
smart meter                 | スマートメーター     | distribution-efficiency
mini-grid                   | ミニグリッド         | rural-electrification
solar lantern               | ソーラーランタン     | rural-electrification
gas turbine                 | ガスタービン         | power-efficiency
two-step loan               | ツーステップローン   | credit-line
wind farm                   | 風力発電所           | wind
floating solar              | 水上太陽光           | solar-pv
solar water heater          | 太陽熱温水器         | solar-thermal
dam                         | ダム                 | hydropower
geothermal wells            | 地熱井               | geothermal
rice husk                   | もみ殻               | biomass
commuter rail               | 通勤鉄道             | passenger-modal-shift
cable car                   | ロープウェイ         | passenger-modal-shift
ferry                       | フェリー             | passenger-modal-shift
dry port                    | ドライポート         | freight-modal-shift
inland waterway             | 内陸水運             | freight-modal-shift
bridge                      | 橋梁                 | road-congestion
tunnel                      | トンネル             | road-congestion
rural road                  | 地方道路             | road-congestion
incinerator                 | 焼却炉               | waste-treatment
food waste                  | 生ごみ               | waste-treatment
dumpsite                    | オープンダンピング   | semi-aerobic-landfill
desalination                | 海水淡水化           | water-supply
sewer network               | 下水管               | sewerage
toilets                     | トイレ               | sewerage
paddy field                 | 水田                 | rice-water-management
agroforestry                | アグロフォレストリー | afforestation
national park               | 国立公園             | forest-conservation
cookstove                   | 改良かまど           | -
livestock manure            | 家畜ふん尿           | -
recycling                   | リサイクル           | -
peatland                    | 泥炭地               | -
green hydrogen              | グリーン水素         | -
"""
ROWS = [[cell.strip() for cell in line.split("|")] for line in TERMS.strip().splitlines()]


def first_offered(words):
    found = entries(search(words))
    return found[0].sheet.key if found else "-"


@pytest.mark.parametrize("language", ["en", "ja"])
def test_each_term_leads_to_its_sheet(language):
    expected = {{"en": english, "ja": japanese}[language]: key for english, japanese, key in ROWS}
    assert {term: first_offered(term) for term in expected} == expected
