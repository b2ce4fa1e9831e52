"""The rules on a list whose shares should make 100%."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import Constant, Label, Refuse, Rows, Step, Warn, total


def shares_make_a_whole(rows: Rows, too_little: Label) -> list[Refuse | Warn]:
    """Refuse a total above 101%, and warn of one below 99%. `too_little` may quote %(total)s."""
    assert rows.shares is not None
    whole = Step("P", "%", _("Sum of the shares"), total(rows.shares))
    too_much = _("The shares add up to %(total)s. Correct them so that they make 100%%.")
    return [
        Refuse(whole > Constant(101, "%"), rows, too_much, total=whole),
        Warn(whole < Constant(99, "%"), rows, too_little, total=whole),
    ]
