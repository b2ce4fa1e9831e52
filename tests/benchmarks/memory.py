"""One job worker makes PDFs of every example in turn, in both languages."""

from itertools import cycle, islice

import numpy as np
from django.urls import reverse

from tests.benchmarks.measuring import Browser, Finding, example_drafts, new_user, server

AT_MOST = 400  # MB
LEVEL = 1.05  # from the second quarter of the run to the last


def measure(options):
    officer, sizes = new_user(), []
    wanted = [(draft, language) for language in ("ja", "en") for draft in example_drafts(officer)]
    with server(job_workers=1) as running:
        browser = Browser(running, officer)
        [worker] = running.job_workers()
        for draft, language in islice(cycle(wanted), options.pdfs):
            browser.get(reverse("documents:draft_pdf", args=[draft.pk]), params={"lang": language})
            sizes.append(worker.memory_info().rss / 1e6)

    # Medians, as the size right after a PDF depends on how long that one was.
    quarters = [np.median(quarter) for quarter in np.array_split(sizes, 4)]
    yield Finding(
        f"Memory of a worker after {options.pdfs} PDFs",
        f"{sizes[-1]:.0f} MB",
        f"under {AT_MOST} MB and level",
        max(sizes) < AT_MOST and quarters[3] <= quarters[1] * LEVEL,
        f"medians of the quarters {', '.join(f'{size:.0f}' for size in quarters)} MB; "
        f"highest {max(sizes):.0f} MB",
    )
