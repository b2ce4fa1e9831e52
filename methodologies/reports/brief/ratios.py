"""A record's ratios, beside their published range and those of other calculations."""

from collections.abc import Mapping, Sequence
from statistics import median
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.text import localized
from methodologies.engine.schema import Citation, RatioRecord, Record
from methodologies.reports.results import span

Peers = Sequence[float]
"""One ratio's values in other approved calculations."""

FAR = 3
"""A ratio is marked from this many times the highest of the others, or this part of the lowest."""


class CheckRatio(NamedTuple):
    label: str
    value: str
    unit: str
    published: str
    citation: Citation | None
    peers: str
    alarms: list[str]


def check_ratios(record: Record, peers: Mapping[str, Peers]) -> list[CheckRatio]:
    return [_check(ratio, peers.get(ratio["key"], ())) for ratio in record.get("ratios", ())]


def _check(ratio: RatioRecord, peers: Peers) -> CheckRatio:
    published = ratio["published"]
    return CheckRatio(
        localized(ratio["label"]),
        format_number(ratio["value"], 3),
        ratio["unit"],
        span(published["low"], published["high"]) if published else "",
        published["citation"] if published else None,
        _describe(peers),
        list(filter(None, [_against_published(ratio), _against_peers(ratio["value"], peers)])),
    )


def _describe(peers: Peers) -> str:
    if len(peers) < 2:
        text = _("One other approved calculation: %(value)s")
        return text % {"value": format_number(peers[0], 3)} if peers else ""
    return _("%(count)s other approved calculations: %(span)s, median %(median)s") % {
        "count": len(peers),
        "span": span(*peers),
        "median": format_number(median(peers), 3),
    }


def _against_published(ratio: RatioRecord) -> str:
    if (published := ratio["published"]) is None:
        return ""
    if ratio["value"] > published["high"]:
        return _("Above the published range")
    return _("Below the published range") if ratio["value"] < published["low"] else ""


def _against_peers(value: float, peers: Peers) -> str:
    if not peers or min(value, *peers) <= 0:
        return ""
    if value >= FAR * max(peers):
        times = format_number(value / max(peers), 2)
        return _("%(times)s times the highest of the others") % {"times": times}
    if value <= min(peers) / FAR:
        times = format_number(min(peers) / value, 2)
        return _("1/%(times)s of the lowest of the others") % {"times": times}
    return ""
