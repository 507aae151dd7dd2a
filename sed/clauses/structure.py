"""Building one sentence's tree: the guide orders the moves, and the desk makes every attachment and gap."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Protocol

from sed.categories.choice import Lexeme
from sed.clauses.attachments import pp_enquiry
from sed.clauses.cells import cells
from sed.clauses.gaps import Gap, fill, find_gaps, gap_enquiry
from sed.clauses.legality import PP_RELATIONS, STRANDED
from sed.clauses.machine import Action, Machine, Move
from sed.clauses.phrases import Phrases
from sed.clauses.punctuation import punctuation_heads
from sed.clauses.tree import Tree
from sed.desk.decision import Decision
from sed.desk.enquiry import Candidate, Enquiry
from sed.desk.polaroid import PolaroidWord
from sed.faults import Fault
from sed.groups import PUNCTUATION, find_groups
from sed.knowledge.world import World
from sed.lexicon.senses import meanings, phrasal_senses


class Guidance(Protocol):
    def best(self) -> Move: ...
    def relation(self, site: int, among: Iterable[str]) -> str: ...
    def apply(self, move: Move) -> None: ...


_ADVERBIAL = frozenset({"advmod", "amod", "xcomp", "advcl", "acl"})


class Structure:
    def __init__(self, words: Sequence[Lexeme], world: World, decide: Callable[[Enquiry], Decision]) -> None:
        self.groups = find_groups([word.category.grouping for word in words])
        self.machine = Machine(cells(words, self.groups))
        self.tree = Tree(words, meanings(words, world))
        self.phrases = Phrases(self.tree, world)
        self.decisions: list[Decision] = []
        self.gaps: list[tuple[Gap, Candidate]] = []
        self.faults: list[Fault] = []
        self._decide = decide
        for group in self.groups:
            for arc in group.arcs:
                self.tree.link(*arc)

    def build(self, guide: Guidance) -> None:
        machine = self.machine
        while not machine.done:
            move = guide.best()
            if move.action is not Action.SHIFT:
                if self._is_pp(move):
                    move = self._attach_pp(move, guide)
                self._link(move)
            guide.apply(move)
        for gap in list(find_gaps(self.tree)):
            self._fill_gap(gap)
        self._settle_stranded()
        self._attach_punctuation()
        self.decisions.sort(key=lambda decision: max(decision.word, decision.enquiry.marker))

    def _ask(self, enquiry: Enquiry) -> Candidate:
        decision = self._decide(enquiry)
        self.decisions.append(decision)
        for word, senses in decision.senses.items():
            if word == enquiry.marker and enquiry.kind == "pp":  # a preposition's senses depend on its head
                self.tree.polaroids[word] = PolaroidWord(senses)
            self.tree.polaroids[word].narrow(senses)
        return decision.choice

    def _is_pp(self, move: Move) -> bool:
        leads = self.phrases.long_flag(self.groups[self.machine.buffer[0]].head) is not None
        return move.relation in PP_RELATIONS or (leads and move.action is Action.ATTACH and move.relation in _ADVERBIAL)

    def _attach_pp(self, move: Move, guide: Guidance) -> Move:
        dependent, head = self.machine.arc(move)
        sites = self.machine.frontier if move.action is Action.ATTACH else [head]
        cell_of = {self.groups[site].head: site for site in sites}
        group = self.groups[dependent]
        choice = self._ask(pp_enquiry(self.phrases, group.head, group.last, list(cell_of)))
        if move.action is Action.ADOPT or move.relation not in PP_RELATIONS:
            return move._replace(site=cell_of[choice.word])
        if choice.head.nominal:
            relations = ["nmod", "obl"] if "cop" in choice.filled else ["nmod"]
        else:
            relations = ["obl", "obl:agent"] if choice.flag == "by" else ["obl"]
            relations += ["nmod"] * (choice.head.kind != "verb")
        site = cell_of[choice.word]
        return Move(Action.ATTACH, guide.relation(site, relations), site)

    def _link(self, move: Move) -> None:
        tree = self.tree
        dependent, head = (self.groups[cell].head for cell in self.machine.arc(move))
        if self.machine.fragment:
            words = sorted(tree.descendants(self.groups[self.machine.fragment[0]].head))
            message = f"{tree.text(words[0], words[-1])!r} does not join up with what comes before it"
            self.faults.append(Fault("fragment", tuple(words), message))
        tree.link(dependent, head, move.relation)
        if move.relation == "compound:prt":
            tree.polaroids[head].narrow(phrasal_senses(tree.words[head], tree.words[dependent], self.phrases.world))

    def _fill_gap(self, gap: Gap) -> None:
        choice = self._ask(gap_enquiry(self.phrases, gap))
        if gap.filler >= 0 and self.phrases.preposition(gap.filler):  # "in which" is a PP as well
            self._ask(pp_enquiry(self.phrases, gap.filler, gap.filler, [choice.word]))
        fill(self.tree, gap, choice)
        self.gaps.append((gap, choice))

    def _settle_stranded(self) -> None:
        """A preposition that no gap took stays where it is. Inside a clause with a gap, that is a misreading."""
        tree = self.tree
        for word in [word for word, relation in enumerate(tree.relations) if relation == STRANDED]:
            tree.relations[word] = "nmod" if self.phrases.phrase(tree.heads[word], 0).nominal else "obl"
            if any(word in tree.descendants(gap.clause) for gap, _ in self.gaps):
                message = f"the gap was taken too early, and {tree.words[word].token.form!r} has no object"
                self.faults.append(Fault("garden-path", (word,), message))

    def _attach_punctuation(self) -> None:
        tree = self.tree
        marks = [at for at, word in enumerate(tree.words) if word.category.terminal == PUNCTUATION]
        for mark, head in punctuation_heads([word.spelling for word in tree.words], tree.heads, marks).items():
            if head >= 0:
                tree.link(mark, head, "punct")
