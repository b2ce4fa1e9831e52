"""The Monte Carlo interval of each one-year example, against working that example out once."""

from functools import partial
from statistics import median

from methodologies.calculation import calculate
from methodologies.engine.uncertainty.simulation import DRAWS, interval
from methodologies.examples import example_document
from methodologies.sheets import all_sheets
from tests.benchmarks.measuring import medians, ratio


def measure(options):
    times = {}
    for sheet in all_sheets():
        document = example_document(sheet)
        outcome = calculate(document)
        low, high = interval(outcome)
        if outcome.heading.years == 1 and low < high:  # with no range, nothing is drawn
            actions = {"draws": partial(interval, outcome), "once": partial(calculate, document)}
            times[sheet.key, sheet.version] = medians(actions, options.repeats * 5)

    ratios = {sheet: each["draws"] / each["once"] for sheet, each in times.items()}
    worst = max(ratios, key=ratios.get)
    note = (
        f"{worst[0]}, the worst of {len(ratios)}; their median is {median(ratios.values()):.2g} ×"
    )
    what = f"{DRAWS:,} draws of a one-year sheet, against one evaluation"
    yield ratio(what, times[worst]["draws"], times[worst]["once"], 30, note)
