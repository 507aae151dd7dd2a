"""Building one sentence's tree: the guide orders the moves, and the desk makes every attachment and gap."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Protocol

from sed.categories.choice import Lexeme
from sed.clauses.attachments import pp_enquiry, relative_enquiry
from sed.clauses.cells import cells
from sed.clauses.development import develop
from sed.clauses.gaps import Gap, awaits_gap, fill, find_gaps, gap_enquiry
from sed.clauses.legality import DELTAS, PARTICIPLE, PP_RELATIONS, STRANDED
from sed.clauses.machine import Action, Machine, Move
from sed.clauses.phrases import PSEUDO_FLAGS, Phrases
from sed.clauses.punctuation import punctuation_heads
from sed.clauses.tree import Tree
from sed.desk.decision import Decision
from sed.desk.enquiry import Candidate, Enquiry
from sed.faults import Fault
from sed.groups import PUNCTUATION, find_groups
from sed.knowledge.world import World
from sed.lexicon.senses import meanings, phrasal_senses


class Guidance(Protocol):
    def best(self) -> Move: ...
    def relation(self, site: int, among: Iterable[str]) -> str: ...
    def apply(self, move: Move) -> None: ...


_ADVERBIAL = frozenset({"advmod", "amod", "xcomp", "advcl", "acl", "obl:unmarked", "nmod:unmarked"})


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

    def build(self, guide: Guidance, particles: Mapping[int, int]) -> None:
        """``particles`` holds the verb of each word that the desk has taken for a particle."""
        machine = self.machine
        while not machine.done:
            move = (particles and self._particle(particles)) or self._idiom(guide.best())
            if move.action is not Action.SHIFT:
                if self._is_pp(move):
                    move = self._attach_pp(move, guide)
                elif move.relation == "acl:relcl" or self._is_reduced_relative(move):
                    move = self._attach_relative(move)
                self._link(move)
            guide.apply(move)
        for gap in list(find_gaps(self.tree)):
            self._fill_gap(gap)
        self._settle_stranded()
        self._attach_punctuation()

    def ask(self, enquiry: Enquiry) -> Candidate:
        decision = self._decide(enquiry)
        self.decisions.append(decision)
        for word, senses in decision.senses.items():
            self.tree.polaroids[word].narrow(senses)
        return decision.choice

    def _particle(self, particles: Mapping[int, int]) -> Move | None:
        verb = particles.get(self.groups[self.machine.buffer[0]].head)
        sites = (site for site in self.machine.frontier if self.groups[site].head == verb)
        return next((Move(Action.ATTACH, "compound:prt", site) for site in sites), None)

    def _idiom(self, move: Move) -> Move:
        """Straight after a noun, *next to* and its like are attached as the prepositions that they are."""
        machine, phrases = self.machine, self.phrases
        first, last = machine.buffer[0], machine.frontier[-1]
        lead = phrases.long_flag(self.groups[last].head)
        if (
            lead
            and lead[1] == self.groups[first].head
            and machine.cells[first].category == "pp"
            and machine.heads[last] >= 0
        ):
            return Move(Action.ATTACH, "obl", last)
        adverbial = machine.cells[first].category != "pp" and phrases.long_flag(self.groups[first].head)
        if (
            adverbial
            and machine.cells[first].head.upos in ("ADJ", "ADV")
            and not machine.cells[first].before
            and machine.cells[first - 1].head.upos == "NOUN"
            and not machine.dependents[first]
        ):
            return Move(Action.ATTACH, "advmod", last)
        return move

    def _is_reduced_relative(self, move: Move) -> bool:
        corner = self.machine.standings[self.machine.buffer[0]].left_corner
        return move.relation == "acl" and move.action is Action.ATTACH and corner in (PARTICIPLE, DELTAS)

    def _is_pp(self, move: Move) -> bool:
        if move.relation in _ADVERBIAL and move.action is Action.ATTACH:  # as "next" in "next to it"
            return self.phrases.long_flag(self.groups[self.machine.buffer[0]].head) is not None and not (
                self.machine.standings[self.machine.buffer[0]].clause
            )
        return move.relation in PP_RELATIONS

    def _sites(self, move: Move) -> dict[int, int]:
        """The cells that are open to a move's dependent, by their head words."""
        sites = self.machine.frontier if move.action is Action.ATTACH else self.machine.buffer[:1]
        return {self.groups[site].head: site for site in sites}

    def _attach_pp(self, move: Move, guide: Guidance) -> Move:
        sites = self._sites(move)
        group = self.groups[self.machine.arc(move)[0]]
        choice = self.ask(pp_enquiry(self.phrases, group.head, group.last, list(sites)))
        site = sites[choice.word]
        if move.action is Action.ADOPT:
            return move
        return Move(Action.ATTACH, guide.relation(site, _relations(choice, move.relation)), site)

    def _attach_relative(self, move: Move) -> Move:
        sites, buffer = self._sites(move), self.machine.buffer
        after = [self.groups[cell] for cell in buffer[1:2] if not self.machine.cells[cell].before]
        following = after[0].head if after and after[0].category == "noun_group" else None
        clause = self.groups[self.machine.arc(move)[0]].head
        choice = self.ask(relative_enquiry(self.phrases, clause, following, list(sites)))
        return move._replace(site=sites[choice.word])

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
        elif self.phrases.world.frames.any_stated and move.relation in PSEUDO_FLAGS and not awaits_gap(tree, head):
            develop(self.phrases, head, PSEUDO_FLAGS[move.relation], dependent)

    def _fill_gap(self, gap: Gap) -> None:
        choice = self.ask(gap_enquiry(self.phrases, gap))
        if gap.filler >= 0 and self.phrases.preposition(gap.filler):  # "in which" is a PP as well
            self.ask(pp_enquiry(self.phrases, gap.filler, gap.filler, [choice.word]))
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


def _relations(choice: Candidate, guessed: str) -> list[str]:
    """What Universal Dependencies could call a PP on this head."""
    if guessed not in PP_RELATIONS:
        return ["advmod", "amod"] if choice.head.nominal else ["advmod"]
    if choice.head.nominal:
        return ["nmod", "obl"] if "cop" in choice.filled else ["nmod"]
    if choice.head.kind != "verb":
        return ["obl", "nmod"]
    return ["obl", "obl:agent"] if choice.flag == "by" else ["obl"]
