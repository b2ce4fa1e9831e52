"""A main-line railway, new or electrified, shared by subsectors 3.1 and 3.2."""

from collections.abc import Callable

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    Checked,
    Choice,
    Confirmed,
    Constant,
    Label,
    Ratio,
    Section,
)
from methodologies.sheets.blocks.common import (
    BASELINE,
    ELECTRICITY,
    PROJECT,
)
from methodologies.sheets.blocks.ratios import share_of_baseline
from methodologies.sheets.transport.common import FUEL_FACTORS, diesel_factor, gasoline_factor, grid
from methodologies.sheets.transport.road import Road
from methodologies.sheets.transport.traction import Electric, Engines, traffic_check, train_distance

_TRAIN_ECONOMY = (0.04, 3)
_FOR_A_TRAIN = _("Kilometres per litre for a whole train: 4 L/km is 0.25 km/L.")


class Railway:
    """A railway's inputs and equations. `traffic` is the unit of load per train-kilometre."""

    def __init__(self, road: Road, *, traffic: str, bulk: Label, from_road: Label) -> None:
        without = Choice(
            "baseline",
            _("Baseline transport mode"),
            {
                "road": _("Road vehicles (new line or added tracks)"),
                "diesel_rail": _("Diesel trains (electrification project)"),
            },
            default="road",
            hint=_("If the project does both, make one calculation for each part of the traffic."),
        )
        traction = Choice(
            "traction",
            _("Project traction"),
            {"electric": _("Electric trains"), "diesel": _("Diesel trains")},
            default="electric",
        )
        distance = train_distance()
        old = Engines(
            distance,
            scenario="baseline",
            suffix="dt,BL",
            symbol="TC_dt,BL,y",
            typical=_TRAIN_ECONOMY,
            hint=_FOR_A_TRAIN,
            economy=_("Train fuel economy without the project"),
            biofuel=_("Biofuel blend in train diesel without the project"),
            litres=_("Fossil diesel consumption without the project"),
        )
        new = Engines(
            distance,
            scenario="project",
            suffix="dt",
            symbol="TC_dt,y",
            typical=_TRAIN_ECONOMY,
            hint=_FOR_A_TRAIN,
            economy=_("Train fuel economy with the project"),
            biofuel=_("Biofuel blend in train diesel with the project"),
            litres=_("Fossil fuel consumption with the project"),
        )
        electric = Electric(distance, suffix="et", symbol="TC_et,y", typical=(2, 120))

        self.conditions: list[Checked | Confirmed] = [
            Confirmed("mass_transport", bulk),
            Confirmed("from_road", from_road, only=without.is_("road")),
            Checked(
                "electrified",
                _("Electric trains take the place of the diesel trains."),
                traction.is_("electric"),
                traction,
                only=without.is_("diesel_rail"),
            ),
        ]
        in_proportion = traffic_check(
            road, distance, Constant(0.05, traffic), Constant(200, traffic)
        )
        self.sections = [
            Section(BASELINE, without, road, old, in_proportion),
            Section(PROJECT, traction, distance, electric, new),
            Section(FUEL_FACTORS, gasoline_factor, diesel_factor),
            Section(ELECTRICITY, grid),
        ]
        self.baseline = without.select(road=road.emissions, diesel_rail=old.litres * diesel_factor)
        self.project = traction.select(
            electric=electric.emissions, diesel=new.litres * diesel_factor
        )
        self._parts, self._distance = (road, electric, new), distance

    def ratios(self, of_shift: Callable[[Road, Electric, Engines], list[Ratio]]) -> list[Ratio]:
        """The modal shift's ratios, followed by those that also apply to an electrification."""
        label = _("Reduction per train-km")
        per_km = Ratio("per_train_km", "kg CO2/km", label, per=self._distance)
        return [*of_shift(*self._parts), per_km, share_of_baseline(self.baseline)]
