import numpy as np
import pytest

from methodologies.engine.core.operations import apply


@pytest.mark.parametrize("shares", [0.7 + 0.2 + 0.1, np.array([0.7 + 0.2 + 0.1, 1.0])])
def test_shares_that_make_a_whole_leave_exactly_nothing(shares):
    assert not np.any(apply("-", [1.0, shares], years=2))
    assert np.all(apply(">=", [shares, 1.0], years=2) == 1)


def test_a_small_real_difference_is_kept():
    assert apply("-", [1_000_000.001, 1_000_000.0], years=1) == pytest.approx(0.001)


def test_waste_decays_from_the_year_it_was_laid_down():
    halving = np.log(2)
    stock = apply("undecayed", [np.array([100.0, 0.0, 10.0]), halving, np.array([40.0])], years=3)
    assert stock.tolist() == pytest.approx([120, 60, 40])
