from methodologies.engine.sheet import FORM_CONTROLS
from projects.accounts.kept_forms import RESENT_FIELD


def test_the_mark_of_a_resent_form_is_never_read_as_an_input():
    assert RESENT_FIELD in FORM_CONTROLS
