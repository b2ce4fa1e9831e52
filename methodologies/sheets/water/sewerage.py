"""Supplementary: sewers and a treatment plant take a town's sewage from tanks, pits and canals."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    NATIONAL,
    PLANNED_THEN_MEASURED,
    About,
    Confirmed,
    Example,
    Factor,
    Lookup,
    Note,
    Ratio,
    Refuse,
    Rows,
    Section,
    Share,
    Sheet,
    Source,
    Sources,
    Step,
    total,
)
from methodologies.factors.tables import SEWAGE_ROUTES
from methodologies.sheets.blocks.checks import out_of_proportion, shares_make_a_whole
from methodologies.sheets.blocks.common import BASELINE, ELECTRICITY, PROJECT
from methodologies.sheets.blocks.electricity import GridFactor, OwnUse
from methodologies.sheets.sectors import WATER
from methodologies.sheets.water.sewage import (
    bod,
    discharge_mcf,
    discharge_n2o,
    flow,
    mcf_of,
    methane_potential,
    methane_yield,
    n2o_of,
    n2o_potential,
    nitrogen,
)

route = Lookup("route", _("Where it goes"), SEWAGE_ROUTES)
share = Share(
    "share",
    "U_i",
    _("Share of the BOD load"),
    typical=(1, 100),
    sources=Sources((Source("project", _("Survey of the area to be served")), NATIONAL)),
    hint=_("Kitchen and bath water usually bypasses tanks and pits, and goes to the drains."),
    words=_("septic tank, pit latrine, untreated, discharged, drains, canals, sewer"),
)
route_mcf = mcf_of(route, "mcf", "MCF_i", _("Methane correction factor"))
route_n2o = n2o_of(route, "n2o", "EF_N2O,i", _("N₂O emission factor"))
routes = Rows(
    "routes",
    _("Where the sewage goes today"),
    [route, share, route_mcf, route_n2o],
    required=True,
    shares=share,
    main=[route, share],
    hint=_(
        "These shares decide whether the project reduces emissions at all. Count only the tanks "
        "and pits that it closes."
    ),
)
route_methane = Step(
    "f_CH4,i",
    "fraction",
    _("Share of the possible methane that this route emits"),
    (1 - route.column("sludge_share")) * route_mcf
    + (1 - route.column("bod_removed")) * discharge_mcf,
)
route_nitrous = Step(
    "f_N2O,i",
    "fraction",
    _("Share of the nitrogen that this route emits as N₂O"),
    route_n2o + (1 - route.column("n_removed")) * discharge_n2o,
)
baseline = total(
    Step(
        "BE_i,y",
        "t CO2e/yr",
        _("Emissions of this route"),
        share * (methane_potential * route_methane + n2o_potential * route_nitrous),
    )
)

plant = Lookup("plant", _("Treatment process"), SEWAGE_ROUTES, only={"use": ["both"]})
effluent_bod = Factor(
    "effluent_bod",
    "C_out",
    "mg/L",
    _("BOD at the outlet"),
    typical=(2, 200),
    default=bod * (1 - plant.column("bod_removed")),
    sources=PLANNED_THEN_MEASURED,
    prominent=True,
    hint=_("Of the treated water. If blank, the process's usual removal is assumed."),
    words=_("effluent, outlet, treated water, discharge, BOD, -influent, -inlet, -SS"),
)
plant_mcf = mcf_of(plant, "plant_mcf", "MCF_PJ", _("Methane correction factor of the plant"))
plant_n2o = n2o_of(plant, "plant_n2o", "EF_N2O,PJ", _("N₂O emission factor of the plant"))
plant_methane = Step(
    "PE_CH4,y",
    "t CO2e/yr",
    _("Methane from the plant and its effluent"),
    methane_potential
    * ((1 - plant.column("sludge_share")) * plant_mcf + effluent_bod / bod * discharge_mcf),
)
plant_nitrous = Step(
    "PE_N2O,y",
    "t CO2e/yr",
    _("N₂O from the plant and its effluent"),
    n2o_potential * (plant_n2o + (1 - plant.column("n_removed")) * discharge_n2o),
)
grid = GridFactor("consumption", symbol="EF_elec,y")
own_use = OwnUse(
    grid.factor,
    electricity_hint=_("For the plant and the pumping stations."),
    fuels_hint=_("Only if generators or machines burn fuel."),
    typical_mwh=(30, 500_000),
)

rules = [
    Refuse(
        effluent_bod > bod,
        effluent_bod,
        _("This is above the BOD at the inlet, %(inlet)s. Check that the two are not swapped."),
        inlet=bod,
    ),
    out_of_proportion(
        own_use.electricity,
        own_use.electricity,
        flow,
        "kWh/m3",
        (0.005, 3),
        _(
            "This comes to %(ratio)s of sewage, which is unlikely. Check the electricity, the flow "
            "and their units."
        ),
    ),
    Note(
        plant.is_("activated_sludge", "nutrient_removal") & ~own_use.electricity.given,
        own_use.electricity,
        _(
            "An aerated plant uses much electricity. While this is blank, the reduction is "
            "overstated."
        ),
    ),
]
_TOO_LITTLE = _(
    "The shares add up to only %(total)s, and the rest counts as emitting nothing. If it is "
    "untreated, add it as “Straight to a river, lake or sea”."
)

SHEET = Sheet(
    key="sewerage",
    sector=WATER,
    standing="supplementary",
    title=_("Sewerage: sewers and a treatment plant for a town"),
    conditions=[
        Confirmed(
            "domestic",
            _("The project collects and treats a town's sewage, not mainly industrial effluent."),
        ),
        Confirmed(
            "tanks_closed",
            _(
                "The septic tanks and pits that are counted will be closed or bypassed when homes "
                "are connected."
            ),
        ),
        Confirmed(
            "sludge_not_dumped",
            _(
                "The plant's sludge is not dumped or ponded. Sludge is left out here, and dumping "
                "it can double the project's emissions."
            ),
        ),
    ],
    sections=[
        Section(_("The sewage"), flow, bod, nitrogen, methane_yield, discharge_mcf, discharge_n2o),
        Section(BASELINE, routes, *shares_make_a_whole(routes, _TOO_LITTLE)),
        Section(PROJECT, plant, effluent_bod, plant_mcf, plant_n2o, own_use, *rules),
        Section(ELECTRICITY, grid),
    ],
    baseline=baseline,
    project=plant_methane + plant_nitrous + own_use.emissions,
    ratios=[
        Ratio(
            "electricity_per_m3",
            "kWh/m3",
            _("Electricity per m³ of sewage"),
            of=own_use.electricity,
            per=flow,
        ),
        Ratio("reduction_per_m3", "kg CO2e/m3", _("Reduction per m³ of sewage"), per=flow),
    ],
    example=Example(
        _("Sewers and an oxidation ditch for 300,000 people"),
        country="ID",
        inputs={
            "flow": {"value": 48_000, "unit": "m3/day"},
            "bod": 220,
            "routes": [
                {"route": "septic", "share": 45},
                {"route": "stagnant_drain", "share": 35},
                {"route": "untreated", "share": 20},
            ],
            "plant": "activated_sludge",
            "effluent_bod": 20,
            "project_electricity": 5_600,
        },
    ),
    about=About(
        origin=_("IPCC 2019 Refinement, volume 5, chapter 6"),
        typical_project=_(
            "Sewers and a treatment plant take a town's sewage out of septic tanks, pits and "
            "stagnant canals, where it makes methane."
        ),
        baseline=_("the sewage goes on taking its present routes, such as septic tanks and drains"),
        boundary=_(
            "The methane and N₂O of the sewage, up to and including the water that receives it, "
            "and the project's electricity and fuel. Sludge is left out."
        ),
        leakage=_("None is counted. Building the sewers and the plant is left out."),
        keywords=_(
            "sewerage, sewage, sewer, sanitation, sewage treatment plant, domestic wastewater, "
            "septic tank, latrine, stagnant canal, drain, activated sludge, oxidation ditch, "
            "stabilisation pond, BOD, toilet"
        ),
        departures=(
            SEWAGE_ROUTES.description,
            _(
                "Do not add the sheet for sewage sludge for sludge that this project creates: "
                "without the project, that sludge would not exist."
            ),
        ),
        neighbours={
            "wastewater": _("The effluent is industrial, or the project recovers biogas from it."),
            "sewage-sludge": _("The project treats the sludge of an existing plant."),
            "water-supply": _("The project supplies drinking water."),
        },
    ),
)
