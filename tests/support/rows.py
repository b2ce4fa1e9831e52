"""A metro with a short list of modes, for the tests of row ids."""

from tests.support.records import example, sourced


def modal_shift(*ids):
    """Its rows are a bus and a car, with these ids."""
    document = example("passenger-modal-shift")
    rows = [{"mode": "asia_bus", "share": sourced(60)}, {"mode": "asia_car", "share": sourced(40)}]
    for row, row_id in zip(rows, ids, strict=False):
        row["id"] = row_id
    return {**document, "inputs": {**document["inputs"], "modes": rows}}


def modes(calculation):
    """Each saved row's mode, and its typed factor."""
    calculation.refresh_from_db()
    return [
        (row["mode"].removeprefix("asia_"), row.get("factor", {}).get("value"))
        for row in calculation.draft["inputs"]["modes"]
    ]
