"""Small calculations whose reductions can be worked in one's head."""

from tests.support.records import example, power_plant, sourced


def gas_plant(megawatt_hours, before=25, after=50):
    """From 25% to 50%, each MWh saves 56.1 x 0.0036 x (4 - 2) = 0.40392 t CO2."""
    return power_plant(
        generation=megawatt_hours, baseline_efficiency=before, project_efficiency=after
    )


def wastewater_plant(gwp="AR4", **inputs):
    """A reconstructed sheet. 400 t of COD x 0.25 x 0.1 x 0.89 = 8.9 t CH4 a year is avoided.

    That is 222.5 t CO2e with AR4, and 249.2 with AR5.
    """
    figures = {"flow": 1_000_000, "inflow": 400, "project_outflow": 0, "project_mcf": 0}
    inputs = {
        name: {"value": value, "source": "project", "note": "Feasibility study, table 7"}
        for name, value in (figures | inputs).items()
    }
    return example("wastewater") | {"country": "BD", "years": 1, "gwp": gwp, "inputs": inputs}


def port(tonnes):
    """It claims no reduction, and its electricity emits `tonnes` a year."""
    inputs = {"project_electricity": sourced(2 * tonnes), "grid_factor": sourced(0.5)}
    return example("project-emissions") | {"inputs": inputs}


def with_other_emissions(document, tonnes):
    """The project also emits `tonnes` a year from a source that its sheet has no box for."""
    row = {"name": "Leachate", "side": "project", "kind": "co2e", "co2e": sourced(tonnes)}
    return document | {"inputs": document["inputs"] | {"other_emissions": [row]}}
