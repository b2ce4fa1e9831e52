"""Errors, warnings and notes, each on the input that it concerns."""

from __future__ import annotations

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label, lazy_format


@dataclass(frozen=True)
class Message:
    input: str
    """A path such as project_fuels.0.ncv, conditions.KEY or years; "" for the whole."""
    detail: Label
    """The text without the input's name, for showing next to its field."""
    code: str
    """`missing` for a required blank; `invalid` for a bad value; `condition` for an unmet one."""
    name: Label = ""

    @property
    def message(self) -> Label:
        if not self.name:
            return self.detail
        return lazy_format(_("%(name)s: %(detail)s"), name=self.name, detail=self.detail)
