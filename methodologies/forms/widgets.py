"""Controls that render without templates: a large form has thousands of options."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from methodologies.engine.core.text import Label


class TextBox(forms.Widget):
    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        own = {"type": "text", "class": "form-control", "name": name, "value": value or ""}
        return format_html("<input{}>", flatatt(own | self.build_attrs(self.attrs, attrs)))


class Menu(forms.Widget):
    """A value that is not among the options is added to them, so that it is not lost."""

    def __init__(self, options: Mapping[str, Label], attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs)
        self.options = options

    def _options_with(self, chosen: str) -> Mapping[str, Label]:
        return self.options if chosen in self.options else {**self.options, chosen: chosen}

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        chosen = value or ""
        options = self._options_with(chosen)
        own = {"class": "form-select", "name": name} | self.build_attrs(self.attrs, attrs)
        lines = ((key, " selected" * (key == chosen), label) for key, label in options.items())
        return format_html(
            "<select{}>{}</select>",
            flatatt(own),
            format_html_join("", '<option value="{}"{}>{}</option>', lines),
        )


class Radios(Menu):
    """The buttons alone: the template's group around them carries the id and the description."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        button = (
            '<label class="form-check"><input class="form-check-input" type="radio" name="{}" '
            'value="{}"{}>{}</label>'
        )
        options = self._options_with(value) if value else self.options
        lines = ((name, key, " checked" * (key == value), label) for key, label in options.items())
        return format_html_join("", button, lines)
