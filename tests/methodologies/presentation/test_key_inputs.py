"""The table of key inputs for an appraisal document."""

from methodologies.presentation.brief.key_inputs import key_inputs
from tests.support.presentation import plant, record_of
from tests.support.records import example


def test_each_has_its_value_as_typed_and_its_whole_source():
    typed = {"value": 56.5, "source": "national", "note": "Inventory 2021, p. 44"}
    rows = key_inputs(record_of(plant(co2_factor=typed)))
    [factor] = [row for row in rows if row.value.startswith("56.5")]
    assert factor.source == (
        "Figure published for the country · Inventory 2021, p. 44 · "
        "Replaces the default of 56.1 t CO₂/TJ"
    )
    [default] = [row for row in key_inputs(record_of(plant())) if row.value.startswith("56.1")]
    assert default.source.startswith("Default · IPCC")
    assert "2006" in default.source


def test_constants_of_the_method_are_not_key_inputs():
    names = [row.name for row in key_inputs(record_of(example("waste-treatment")))]
    assert "Waste treated" in names
    assert len(names) <= 12
    assert not [name for name in names if "Model correction" in name or "Decay rate" in name]
