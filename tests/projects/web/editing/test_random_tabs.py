"""Random form actions in two tabs lose or move no typed figure without showing the officer.

Every typed figure is a different number, so it can be traced. For a longer run, set FORM_SEEDS.
"""

import os
import random
import re
from itertools import count

import pytest
from django.http import QueryDict

from methodologies.forms.actions import perform
from methodologies.forms.form import SheetForm
from methodologies.forms.packing import packed
from methodologies.forms.undo import History
from projects.models import Calculation
from projects.web.editing.edit_session import KEEP, EditConflictError, EditSession
from tests.support.records import make_draft
from tests.support.rows import modal_shift

SEEDS = range(int(os.environ.get("FORM_SEEDS", "3")))
STEPS = 50
YEARLY = "passengers"
MODES = ("asia_bus", "asia_car", "asia_motorcycle")
SHAPES = ("one-figure", "by-year", "milestones", "growth")


def numbers(written):
    return set(re.findall(r"[0-9.]+", str(written).replace(",", "")))


def figures(document):
    """Each number in the draft, with the id of its row and the key of its input."""
    inputs = document["inputs"]
    found = {(number, "", YEARLY) for number in numbers(inputs.get(YEARLY))}
    for row in inputs.get("modes", ()):
        for key in ("share", "factor"):
            found |= {(number, row["id"], key) for number in numbers(row.get(key))}
    return found


def kinds(document):
    return {row["id"]: row.get("mode") for row in document["inputs"].get("modes", ())}


class Play:
    def __init__(self, seed, officer, draft):
        self.random, self.officer, self.pk = random.Random(seed), officer, draft.pk
        self.serial = count(1001)
        self.homes = {}
        """Where each typed number belongs: the row it was typed in, and copies of that row."""
        self.tabs = [Tab(self), Tab(self)]

    def calculation(self):
        return Calculation.objects.get(pk=self.pk)

    def traced(self, document):
        found = {each for each in figures(document) if each[0] in self.homes}
        assert not {each for each in found if each[1:] not in self.homes[each[0]]}, "Moved"
        return found

    def new_number(self, row_id, key):
        # No figure that is calculated from the yearly ones can equal a row's.
        number = str(next(self.serial) * (1 if row_id else 1000))
        self.homes[number] = {(row_id, key)}
        return number


class Tab:
    def __init__(self, play):
        self.play, self.choose = play, play.random.choice
        self.session = EditSession.opened(play.calculation(), {})
        self.seen, self.unsaved = set(), set()

    @property
    def state(self):
        return self.session.state

    def held(self):
        found = self.play.traced(self.state.document)
        self.seen |= found
        return found

    def post(self, values):
        """Take the values through a request, as the page does."""
        data = QueryDict(mutable=True)
        data.update(packed(values) | {"lock": str(self.session.lock), "base": self.session.base})
        self.session = EditSession.posted(self.play.calculation(), data)

    def row(self):
        """The place and id of a row. The id is blank if there is none."""
        return self.choose(list(enumerate(kinds(self.state.document))) or [(0, "")])

    def type(self):
        place, row_id = self.row()
        key = self.choose([YEARLY, "share", "factor"])
        name = f"modes.{place}.{key}"
        if key == YEARLY or not row_id:
            boxes = rf"{YEARLY}:(at|figure)\.\d+" if self.state.boxes[YEARLY].count else YEARLY
            name = self.choose([n for n in SheetForm(self.state).fields if re.fullmatch(boxes, n)])
            key, row_id = YEARLY, ""
        typed = {name: (number := self.play.new_number(row_id, key))}
        if ":figure." in name:
            typed[name.replace("figure", "year")] = str(2030 + int(name.rpartition(".")[2]))
        self.post(self.state.values | typed)
        self.unsaved.add((number, row_id, key))
        assert (number, row_id, key) in self.held()

    def choose_mode(self):
        self.post(self.state.values | {f"modes.{self.row()[0]}.mode": self.choose(MODES)})

    def press(self):
        place, row_id = self.row()
        button = self.choose(
            [
                "add modes",
                f"remove modes {place}",
                f"copy modes {place}",
                "cite modes share",
                f"pick modes.{place}.factor passenger_modes/asia_bus",
                *(f"{self.choose(SHAPES)} {YEARLY}" for _twice in range(2)),
            ]
        )
        self.post(self.state.values | {":source:modes.share": "project"})
        before, held = self.state, self.held()
        self.post(perform(before, button).state.values)
        if button.startswith("copy") and row_id:
            copy = list(kinds(self.state.document))[place + 1]
            for number, _row, key in (each for each in held if each[1] == row_id):
                self.play.homes[number].add((copy, key))
        self.check_way_back(before, held)

    def paste(self):
        """Paste a column into the yearly figure, or down the rows from one of them."""
        place, row_id = self.row()
        in_rows = bool(row_id) and self.choose([True, False])
        path, key = (f"modes.{place}.factor", "factor") if in_rows else (YEARLY, YEARLY)
        pasted = [self.play.new_number(row_id * in_rows, key) for _cell in range(4 - 2 * in_rows)]
        before, held = self.state, self.held()
        self.post(before.values | {f"{path}:paste": "\n".join(pasted)})
        for verb in ("paste", "accept", "cancel"):
            self.post(perform(self.state, f"{verb} {path}").state.values)
        if in_rows:
            for number, row in zip(pasted, list(kinds(self.state.document))[place:], strict=False):
                self.play.homes[number] = {(row, key)}
        if path in before.boxes:
            assert set(pasted) <= {each[0] for each in self.held()}
        self.unsaved |= self.held() - held
        self.check_way_back(before, held)

    def check_way_back(self, before, held):
        if History.of(self.state.values) == History.of(before.values):
            assert held <= self.held(), "Lost with no way back"
        else:
            assert perform(self.state, "undo").state.document == before.document

    def undo(self):
        verb, opposite = self.play.random.sample(["undo", "redo"], 2)
        if not (steps := getattr(History.of(self.state.values), verb)):
            return
        touched = {(row_id, name) for (_key, row_id, name), _controls in steps[-1].groups}
        held, done = self.held(), perform(self.state, verb)
        self.post(done.state.values)
        gone = held - self.held()
        assert all(each[1:] in touched or (each[1], "id") in touched for each in gone)
        assert gone <= figures(perform(self.state, opposite).state.document)
        if any(each[1:] not in touched for each in gone):
            assert "entered there since" in done.notice

    def save(self):
        self.post(self.state.values)
        held, modes = self.held(), kinds(self.state.document)
        stored = self.play.traced(self.play.calculation().draft)
        seen, shown = set(self.seen), set()
        try:
            self.session.save(self.play.officer)
        except EditConflictError as clash:
            conflicts = [each for each in clash.differences if not each.changed_by]
            shown = numbers([list(map(str, each.mine + each.theirs)) for each in conflicts])
            answers = {KEEP + each.path: self.choose(["mine", "theirs"]) for each in conflicts}
            self.session.catch_up(answers | {"compared": str(self.session.calculation.lock)})
            self.session.save(self.play.officer)
        draft = self.play.calculation().draft
        saved = self.play.traced(draft)
        assert self.held() == saved
        assert {each[0] for each in stored - saved - seen} <= shown, "Overwritten unseen"
        assert {each[0] for each in (held & self.unsaved) - saved} <= shown, "Typing lost"
        assert held <= saved or shown or self.session.merged_in, "Dropped without a word"
        for number, row_id, _key in self.unsaved & held & saved:
            assert number in shown or modes.get(row_id) == kinds(draft).get(row_id), "Other mode"
        self.unsaved.clear()


@pytest.mark.parametrize("seed", SEEDS)
def test_no_figure_is_lost_or_moved_unseen(seed, officer, project):
    document = modal_shift("a", "b") | {"first_year": 2030, "years": 4}
    document["inputs"] |= {"activity_basis": "passengers", YEARLY: 5}
    play = Play(seed, officer, make_draft(project, document))
    moves = [Tab.type] * 4 + [Tab.press] * 3 + [Tab.save, Tab.undo] * 2
    moves += [Tab.choose_mode, Tab.paste]
    for _step in range(STEPS):
        play.random.choice(moves)(play.random.choice(play.tabs))
    for tab in play.tabs:
        tab.save()
