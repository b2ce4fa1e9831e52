"""Many people type at once, each in a draft of their own, and each downloads its PDF."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import count, cycle, islice
from statistics import median, quantiles

import requests
from django.conf import settings
from django.urls import reverse

from methodologies.examples import example_document
from methodologies.sheets import all_sheets
from tests.benchmarks.measuring import (
    Browser,
    Finding,
    in_process,
    medians,
    milliseconds,
    new_user,
    ratio,
    server,
    stopwatch,
)
from tests.support.forms import FormPage
from tests.support.records import make_draft, make_project

PAUSE = (1, 3)  # seconds between one person's changes
CHANGES_A_SAVE = 3


class Typist:
    def __init__(self, running, sheet, seed):
        self.user, self.random = new_user(), random.Random(seed)
        self.draft = make_draft(make_project(self.user), example_document(sheet))
        self.language = self.random.choice(["en", "ja"])
        self.browser = Browser(running, self.user, self.language)
        form = self.open_form()
        texts = {name: form.data.get(name, "").replace(",", "") for name in form.shown}
        # The largest is an amount, which can grow without passing a limit as a share would.
        self.figure, self.box = max((int(t), name) for name, t in texts.items() if t.isdecimal())
        # The first change of an example's figure clears its fictional source, which redraws the
        # form once. A browser then posts the new layout; these typists start from it.
        self.figure += 1
        self.data = form.enter({self.box: str(self.figure)}).press().data
        self.saved = self.figure
        self.waits, self.saves, self.pdfs, self.errors = [], 0, 0, []

    def open_form(self):
        """In the typist's language, or each live result would redraw the whole form."""
        client = in_process(self.user)
        client.cookies[settings.LANGUAGE_COOKIE_NAME] = self.language
        return FormPage(client, self.draft)

    def work(self, seconds):
        began, pdf_due = time.monotonic(), self.random.uniform(0, seconds * 0.9)
        for turn in count(1):
            time.sleep(self.random.uniform(*PAUSE))
            elapsed = time.monotonic() - began
            try:
                self.change(save=turn % CHANGES_A_SAVE == 0)
                if not self.pdfs and elapsed > pdf_due:
                    self.browser.get(reverse("documents:draft_pdf", args=[self.draft.pk]))
                    self.pdfs += 1
            except (AssertionError, requests.RequestException) as error:
                self.errors.append(error)
            if elapsed > seconds:
                return

    def time_alone(self, repeats):
        live = partial(self.browser.script, "live", self.draft, self.data)
        return medians({"live": live}, repeats)["live"]

    def change(self, *, save):
        self.figure += 1
        self.data[self.box] = str(self.figure)
        self.waits.append(stopwatch(lambda: self.browser.script("live", self.draft, self.data)))
        if save:
            answer = self.browser.script("autosave", self.draft, self.data)
            assert not answer["problem"], answer["problem"]
            self.data.update(lock=answer["lock"], base=answer["base"])
            self.saved, self.saves = self.figure, self.saves + 1

    def lost_something(self):
        return self.open_form().data[self.box].replace(",", "") != str(self.saved)


def measure(options):
    with server(workers=2) as running:
        sheets = islice(cycle(all_sheets()), options.users)
        typists = [Typist(running, sheet, seed) for seed, sheet in enumerate(sheets)]
        alone = [typist.time_alone(options.repeats) for typist in typists]
        with ThreadPoolExecutor(len(typists)) as pool:
            list(pool.map(lambda typist: typist.work(options.seconds), typists))

    waits = [wait for typist in typists for wait in typist.waits]
    errors = [error for typist in typists for error in typist.errors]
    lost = sum(typist.lost_something() for typist in typists)
    yield Finding(
        f"{options.users} users editing for {options.seconds} s",
        f"{len(errors)} errors, {lost} drafts lost a save",
        "no error, nothing lost",
        not errors and not lost,
        f"{len(waits):,} live results (median {milliseconds(median(waits))}), "
        f"{sum(typist.saves for typist in typists)} saves, "
        f"{sum(typist.pdfs for typist in typists)} PDFs"
        + "".join(f"; first error: {error!r}" for error in errors[:1]),
    )
    what = f"p95 of the live result with {options.users} users, against the live result alone"
    yield ratio(what, quantiles(waits, n=20)[-1], median(alone), 8)
