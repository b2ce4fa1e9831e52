"""Drives a calculation's form as a browser without JavaScript does: from the HTML that it gets."""

import json
from html.parser import HTMLParser

from django.urls import resolve, reverse

from methodologies.engine.core.header import EDITABLE_SETTINGS
from methodologies.engine.vocabulary import Curve, Number, Rows, Series
from projects.models import Calculation

VOID = {"input", "link", "meta", "img", "br", "hr"}


class _Reader(HTMLParser):
    """The controls and buttons in <main>, and the text of each element that has an id."""

    def __init__(self, html):
        super().__init__()
        self.data, self.options, self.shown, self.buttons, self.texts = {}, {}, set(), set(), {}
        self._open = []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if "id" in attrs:
            assert attrs["id"] not in self.texts, f"Two elements have the id {attrs['id']}"
            self.texts[attrs["id"]] = []
        if any(each == "main" for each, _attrs in self._open):
            self._read_control(tag, attrs)
        if tag not in VOID:
            self._open.append((tag, attrs))

    def _read_control(self, tag, attrs):
        name, value = attrs.get("name"), attrs.get("value", "")
        if tag == "button":
            self.buttons.add(value)
        elif tag == "option" and (name := dict(self._open).get("select", {}).get("name")):
            self.options.setdefault(name, []).append(value)
            if "selected" in attrs or name not in self.data:
                self.data[name] = value
        elif attrs.get("type") == "radio":
            self.options.setdefault(name, []).append(value)
            if "checked" in attrs:
                self.data[name] = value
        elif tag in ("input", "textarea"):
            assert name not in self.data, f"Two controls have the name {name}"
            self.data[name] = value
        if tag in ("input", "select", "textarea") and attrs.get("type") != "hidden":
            self.shown.add(name)

    def handle_endtag(self, tag):
        assert self._open.pop()[0] == tag

    def handle_data(self, data):
        for tag, attrs in self._open:
            if "id" in attrs:
                self.texts[attrs["id"]].append(data)
            if tag == "textarea":
                self.data[attrs["name"]] += data.removeprefix("\n")


class FormPage:
    """`data` is what the browser would post; `shown` names the controls that a person can use."""

    def __init__(self, client, calculation):
        self.client, self.calculation = client, calculation
        self.address = reverse("editing:edit", args=[calculation.pk])
        self._load(client.get(self.address))

    def _load(self, response):
        self.response, page = response, _Reader(response.content.decode())
        self.data, self.shown, self.buttons = page.data, page.shown, page.buttons
        self.options, self._texts = page.options, page.texts

    def text(self, element_id):
        return " ".join("".join(self._texts[element_id]).split())

    def beside(self, path):
        """The errors, warnings and notes of one box."""
        return self.text(f"id_{path}_error")

    def enter(self, values):
        for name, value in values.items():
            assert name in self.shown, f"The form does not show {name}"
            assert value in self.options.get(name, [value]), f"{name} has no option {value}"
            self.data[name] = value
        return self

    def press(self, button="save"):
        assert button in self.buttons, f"The form has no button {button}"
        self._load(self.client.post(self.address, {**self.data, "do": button}, follow=True))
        self.calculation.refresh_from_db()
        return self

    def script(self, view="live", **more):
        """The answer to a request of the page's script."""
        address = reverse(f"editing:{view}", args=[self.calculation.pk])
        return self.client.post(address, {**self.data, **more}, headers={"HX-Request": "true"})


def start(client, project, key, version="1.0", kind="blank"):
    response = client.post(reverse("editing:start", args=[project.pk]), {kind: f"{key} {version}"})
    return FormPage(client, Calculation.objects.get(**resolve(response.url).kwargs))


def fill_in(client, project, document):
    """Start a blank sheet and enter a calculation file, box by box as they appear."""
    page = start(client, project, document["methodology"], document["version"])
    settings = {key: str(document[key]) for key in EDITABLE_SETTINGS if key in document}
    page.enter({key: text for key, text in settings.items() if key in page.shown}).press("update")
    work = _Work(page, document)
    while work.texts or work.buttons:
        ready = {name: work.texts.pop(name) for name in list(work.texts) if name in page.shown}
        button = next((each for each in work.buttons if each in page.buttons), None)
        assert ready or button, f"The form never offered {[*work.texts, *work.buttons]}"
        page.enter(ready).press(button or "update")
        if button:
            work.buttons.remove(button)
        if row := work.picks.get(button):
            page.enter({":query": row.partition("/")[2]}).press("update :query")
            page.press(f"{button.replace('browse', 'pick', 1)} {row}")
    return page


class _Work:
    """What there is to type and to press."""

    def __init__(self, page, document):
        conditions = document["conditions"].items()
        self.texts = {f"conditions.{key}": json.dumps(met) for key, met in conditions}
        self.buttons, self.picks = [], {}
        for key, written in document["inputs"].items():
            declared = page.calculation.sheet.inputs[key]
            if not isinstance(declared, Rows):
                self._add(key, declared, written)
                continue
            self.buttons += [f"add {key}"] * (len(written) - int(page.data.get(f"{key}:count", 0)))
            for place, row in enumerate(written):
                for column in filter(lambda each, row=row: each.key in row, declared.columns):
                    self._add(f"{key}.{place}.{column.key}", column, row[column.key])

    def _add(self, path, declared, written):
        parts = dict(written) if isinstance(written, dict) else {"value": written}
        if row := parts.pop("row", None):
            self.buttons.append(f"browse {path}")
            self.picks[f"browse {path}"] = row
        value, unit = parts.pop("value", None), parts.pop("unit", None)
        self._add_trend(path, parts)
        self.texts |= {f"{path}:{name}": str(part) for name, part in parts.items()}
        if isinstance(declared, Number) and (value is not None or unit is not None):
            unit = declared.unit if unit is None else unit
            if unit != (declared.form_unit or declared.unit):
                self.texts[f"{path}:unit"] = "" if unit == declared.unit else unit
        if isinstance(value, list):
            self._add_list(path, declared, value)
        elif value is not None:
            self.texts[path] = json.dumps(value) if isinstance(value, bool) else str(value)

    def _add_trend(self, path, parts):
        self.buttons += [f"{key} {path}" for key in ("milestones", "growth") if key in parts]
        for place, (year, figure) in enumerate(parts.pop("milestones", {}).items()):
            self.texts |= {f"{path}:year.{place}": year, f"{path}:figure.{place}": str(figure)}

    def _add_list(self, path, declared, figures):
        if not isinstance(declared, Series | Curve):
            self.buttons.append(f"by-year {path}")
        for place, figure in enumerate(figures):
            if isinstance(declared, Curve):
                self.texts[f"{path}:age.{place}"], figure = str(figure[0]), figure[1]
            self.texts[f"{path}:at.{place}"] = str(figure)
