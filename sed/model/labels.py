"""What a model predicts: a supertag for each word, and a relation for each arc."""

from typing import NamedTuple

# These two stand in until the desk has found the gap, and never reach the output.
FILLER = "filler"  # a wh-phrase, held at the head of its clause
STRANDED = "stranded"  # a preposition with no object

# Those of Universal Dependencies, as the English Web Treebank applies them.
_UNIVERSAL = """
    acl acl:relcl advcl advcl:relcl advmod amod appos aux aux:pass case cc cc:preconj ccomp
    compound compound:prt conj cop csubj det det:predet discourse expl fixed flat goeswith iobj
    list mark nmod nmod:desc nmod:poss nmod:unmarked nsubj nsubj:outer nsubj:pass nummod obj obl
    obl:agent obl:unmarked orphan parataxis reparandum vocative xcomp
"""
RELATIONS = (*_UNIVERSAL.split(), FILLER, STRANDED)
PP_RELATIONS = frozenset({"nmod", "obl", "obl:agent"})

# Two terminals.
LOOSE = "LOOSE"  # a word that joins no group
PUNCTUATION = "PUNCTUATION"  # the grammar never sees it


class Supertag(NamedTuple):
    """A word's tag, with its part in its group: a terminal of ``grammar.lark``."""

    upos: str
    xpos: str
    terminal: str
    certain: bool = True  # of the terminal

    @property
    def grouping(self) -> str:
        """The terminal that the grammar is given. A word in doubt joins no group."""
        return self.terminal if self.certain else LOOSE
