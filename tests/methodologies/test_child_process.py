import os

import pytest

from methodologies.child_process import ChildStoppedError, Limits, run_limited

pytestmark = pytest.mark.slow
LIMITS = Limits(seconds=0.3, megabytes=300)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a generator that yields its process id, and then does `statement`."""
    monkeypatch.syspath_prepend(tmp_path)

    def run(statement):
        source = f"import os\ndef work():\n    yield os.getpid()\n    {statement}\n"
        (tmp_path / "limited_work.py").write_text(source)
        return run_limited(LIMITS, "limited_work:work")

    return run


@pytest.mark.parametrize("statement", ["while True: pass", "bytearray(400 << 20)", "os.abort()"])
def test_a_child_that_hangs_swells_or_crashes_is_stopped_after_its_good_items(run, statement):
    items = run(statement)
    assert next(items) != os.getpid()
    with pytest.raises(ChildStoppedError):
        next(items)


def test_an_exception_reaches_the_caller(run):
    with pytest.raises(KeyError, match="missing"):
        list(run("raise KeyError('missing')"))


def test_closing_ends_the_child(run):
    items = run("import time; time.sleep(60)")
    child = next(items)
    items.close()
    with pytest.raises(ProcessLookupError):
        os.kill(child, 0)
