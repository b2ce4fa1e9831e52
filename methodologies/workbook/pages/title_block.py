"""The top of the input and result sheets: title, origin and cautions."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from methodologies.engine.outcome import Outcome
from methodologies.presentation.overview import SUPPLEMENTARY
from methodologies.workbook import styles
from methodologies.workbook.spreadsheet.grid import Style


@dataclass(frozen=True)
class Caption:
    """Identifies the project and the calculation that a workbook was exported from."""

    project: str = ""
    title: str = ""
    notice: str = ""
    confidential: bool = False
    stamp: str = ""
    """A status such as "Approval revoked". It also heads every printed page."""
    origin: str = ""
    """One word, which an upload gives back as `Filled.origin`."""


CONFIDENTIAL = gettext_lazy("Confidential")


def title_block(outcome: Outcome, caption: Caption) -> Iterator[tuple[str, Style]]:
    sheet = outcome.sheet
    assert sheet
    yield str(sheet.title), styles.TITLE
    if caption.stamp:
        yield caption.stamp, styles.CAUTION
    about = _("Sheet %(subsector)s, version %(version)s. %(origin)s")
    facts = {"subsector": sheet.subsector, "version": sheet.version, "origin": sheet.about.origin}
    if sheet.standing == "supplementary":
        yield SUPPLEMENTARY % facts, styles.CAUTION
    else:
        yield about % facts, styles.SMALL
    if caption.confidential:
        yield str(CONFIDENTIAL), styles.CAUTION
    if caption.project:
        yield _("Project: %(name)s") % {"name": caption.project}, styles.PROSE
    if sheet.standing == "reconstructed":
        reconstructed = _(
            "Reconstructed sheet: JICA's own text was not available, so its equations come from "
            "CDM and IPCC methods. JICA's workbook may give other figures."
        )
        yield reconstructed, styles.CAUTION
    for error in outcome.errors:
        if error.code == "unknown":
            yield (
                _("Left out of this workbook: %(cause)s") % {"cause": error.message},
                styles.CAUTION,
            )
    if caption.notice:
        yield caption.notice, styles.CAUTION
