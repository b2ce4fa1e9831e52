"""A record's ratios, beside their published range and those of other calculations."""

from collections.abc import Mapping, Sequence
from statistics import median
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.text import localized
from methodologies.engine.schema import Citation, PublishedRange, RatioRecord, Record
from methodologies.presentation.results import span

Peers = Sequence[float]
"""One ratio's values in other approved calculations."""

FAR = 3
"""A ratio is flagged at FAR times the peers' highest, or at their lowest divided by FAR."""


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
        _published(published) if published else "",
        published["citation"] if published else None,
        _describe(peers),
        list(filter(None, [_against_published(ratio), _against_peers(ratio["value"], peers)])),
    )


def _published(published: PublishedRange) -> str:
    if published["low"] == 0:
        return _("at most %(value)s") % {"value": format_number(published["high"], 3)}
    return span(published["low"], published["high"])


def _describe(peers: Peers) -> str:
    if not peers:
        return ""
    shown = format_number(median(peers), 3)
    if len(peers) == 1:
        return _("One other approved calculation: %(value)s") % {"value": shown}
    if format_number(min(peers), 3) != format_number(max(peers), 3):
        text = _("%(span)s, median %(median)s") if len(peers) > 2 else "%(span)s"
        shown = text % {"span": span(*peers), "median": shown}
    return _("%(count)s other approved calculations: %(values)s") % {
        "count": len(peers),
        "values": shown,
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
        return _("%(times)s times higher than any other") % {"times": times}
    if value <= min(peers) / FAR:
        times = format_number(min(peers) / value, 2)
        return _("%(times)s times lower than any other") % {"times": times}
    return ""
