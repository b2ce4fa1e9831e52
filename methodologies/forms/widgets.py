"""Controls that render without templates: a large form has thousands of options."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from methodologies.engine.calculating.options import OptionGroup
from methodologies.engine.core.text import Label


class TextBox(forms.Widget):
    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        own = {"type": "text", "class": "form-control", "name": name, "value": value or ""}
        return format_html("<input{}>", flatatt(own | self.build_attrs(self.attrs, attrs)))


def reference_box() -> TextBox:
    return TextBox({"placeholder": _("Document and page, or your reasoning"), "list": "references"})


class Menu(forms.Widget):
    """A select of `options`, then `groups`. An unlisted current value is added, to keep it."""

    def __init__(
        self,
        options: Mapping[str, Label],
        attrs: dict[str, Any] | None = None,
        groups: Sequence[OptionGroup] = (),
    ) -> None:
        super().__init__(attrs)
        self.groups = [OptionGroup("", options), *groups]

    def _groups_with(self, chosen: str) -> list[OptionGroup]:
        is_offered = not chosen or any(chosen in group.options for group in self.groups)
        return self.groups if is_offered else [*self.groups, OptionGroup("", {chosen: chosen})]

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        chosen, html = value or "", SafeString("")
        for title, options in self._groups_with(chosen):
            lines = ((key, " selected" * (key == chosen), label) for key, label in options.items())
            group = format_html_join("", '<option value="{}"{}>{}</option>', lines)
            html += (
                format_html('<optgroup label="{}">{}</optgroup>', title, group) if title else group
            )
        own = {"class": "form-select", "name": name} | self.build_attrs(self.attrs, attrs)
        return format_html("<select{}>{}</select>", flatatt(own), html)


class Radios(Menu):
    """Radio buttons without a wrapper. The template's group carries the id and the description."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        button = (
            '<label class="form-check"><input class="form-check-input" type="radio" name="{}" '
            'value="{}"{}>{}</label>'
        )
        options = (pair for group in self._groups_with(value) for pair in group.options.items())
        lines = ((name, key, " checked" * (key == value), label) for key, label in options)
        return format_html_join("", button, lines)
