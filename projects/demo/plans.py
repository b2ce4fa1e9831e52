"""The demo's projects. All are invented; their figures are the sheets' worked examples."""

from collections.abc import Mapping
from typing import NamedTuple

from projects.models import Assistance, State


class Component(NamedTuple):
    sheet: str
    title: str
    state: State
    returned_with: str = ""  # the reviewer's comment on its first revision
    queried: str = ""  # the input that the comment is about
    evidence: str = ""  # the input that has a file attached
    measured: Mapping[str, float] | None = None  # after completion, where it differs from the plan


class Plan(NamedTuple):
    name: str
    assistance: Assistance
    years_ago: int
    description: str
    components: tuple[Component, ...]
    confidential: bool = False
    archived: bool = False
    jica_share: float | None = None  # in per cent


PLANS = (
    Plan(
        "Steel Works Energy Efficiency Project",
        Assistance.LOAN,
        5,
        "Two-step loans for efficient equipment and waste-heat recovery. The loan is closed.",
        (
            Component(
                "industrial-waste-energy",
                "Waste-heat recovery",
                State.APPROVED,
                measured={"generation": 101_400, "heat": 205},
            ),
        ),
        archived=True,
    ),
    Plan(
        "住民参加型森林再生事業",
        Assistance.LOAN,
        4,
        "荒廃地への植林と、住民組織による天然林の保全を行う。",
        (
            Component("afforestation", "荒廃地への植林", State.APPROVED),
            Component("forest-conservation", "天然林の保全", State.SUBMITTED),
        ),
    ),
    Plan(
        "Highland Geothermal Development Project",
        Assistance.LOAN,
        3,
        "A geothermal power station, with its steam field and its connection to the grid.",
        (
            Component(
                "geothermal",
                "Geothermal units 1 and 2",
                State.APPROVED,
                measured={"generation": 784_000, "steam": 5_950_000, "co2_content": 1.1},
            ),
        ),
        jica_share=62,
    ),
    Plan(
        "Capital Metro Construction Project",
        Assistance.LOAN,
        2,
        "An urban railway that takes passengers from cars, motorcycles and buses.",
        (
            Component("mrt", "Metro line 1", State.APPROVED),
            Component("bus-rapid-transit", "Feeder bus corridor", State.DRAFT),
        ),
        jica_share=78,
    ),
    Plan(
        "都市廃棄物管理改善計画",
        Assistance.GRANT,
        1,
        "最終処分場に埋立ガスの回収設備を設け、有機性廃棄物の中間処理施設を整備する。",
        (
            Component("landfill-gas", "埋立ガスの回収", State.APPROVED),
            Component(
                "waste-treatment",
                "中間処理施設",
                State.RETURNED,
                "ごみ組成の出典について、調査の実施年と試料数を追記してください。",
            ),
        ),
    ),
    Plan(
        "Rural Electrification Pilot",
        Assistance.TECHNICAL,
        1,
        "Small renewable systems for villages that the grid will not reach this decade.",
        (Component("rural-electrification", "Village mini-grids", State.APPROVED),),
    ),
    Plan(
        "Coastal Wind Farm Project",
        Assistance.PRIVATE,
        0,
        "Finance for an independent power producer. The terms are still being negotiated.",
        (Component("wind", "Onshore wind farm", State.SUBMITTED),),
        confidential=True,
    ),
    Plan(
        "Solar Park Development Project",
        Assistance.LOAN,
        0,
        "A ground-mounted solar plant that feeds the national grid.",
        (Component("solar-pv", "Solar park, phase 1", State.DRAFT),),
    ),
    Plan(
        "Power Station Renewal and Grid Strengthening Project",
        Assistance.LOAN,
        0,
        "Aged generating units give way to efficient ones, and the lines that carry their power "
        "are upgraded to cut losses.",
        (
            Component(
                "power-efficiency",
                "New generating units",
                State.APPROVED,
                "Please confirm that the generation is net of the plant's own use.",
                queried="generation",
                evidence="baseline_efficiency",
            ),
            Component(
                "transmission-efficiency",
                "Transmission line upgrade",
                State.SUBMITTED,
                evidence="project_loss",
            ),
            Component(
                "distribution-efficiency",
                "Distribution network renewal",
                State.RETURNED,
                "Please say which year's measurements the present losses come from.",
                queried="baseline_loss_rate",
            ),
        ),
    ),
)
