import json
from pathlib import Path
from pkgutil import resolve_name

import pytest

from tests.releases.python_api import describe

SNAPSHOTS = sorted(Path(__file__).parent.glob("python-*.json"))


@pytest.mark.parametrize("snapshot", SNAPSHOTS, ids=lambda path: path.stem)
def test_every_released_name_keeps_its_parameters_and_members(snapshot):
    released = json.loads(snapshot.read_text("utf-8"))
    lost = {
        name: missing
        for name, parts in released.items()
        if (missing := set(parts.split()) - set(describe(resolve_name(name))))
    }
    assert "projects.workflow:work_out" in released
    assert lost == {}
