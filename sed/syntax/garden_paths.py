"""Seeing that a finished tree has gone down a garden path, and which early choice to undo.

Milne's parser fails where people do (Milne §1). People then go back to the word that misled them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from sed.lexicon.entries import Entries, Tag
from sed.lexicon.morphology import FINITE_TAGS
from sed.model.scores import TagScores
from sed.model.stand_ins import with_stand_ins
from sed.rdf.shipped import word_list
from sed.syntax.tree import Tree
from sed.tagging.tagger import TaggedWord

_LONGEST = 40  # words, in a sentence that is read again; set by hand
_THINKABLE = 0.01  # the least probability of a verb, in a sentence with none; tuned on the dev sets

_PARTICIPLE, _PAST, _COMMAND = Tag("VERB", "VBN"), Tag("VERB", "VBD"), Tag("VERB", "VB")
_PRESENTS = Tag("VERB", "VBZ"), Tag("VERB", "VBP")
_NOUNS = {"VBZ": Tag("NOUN", "NNS"), "VBP": Tag("NOUN", "NN")}
_SUPPORTS = ("nsubj", "nsubj:pass", "csubj", "csubj:pass", "expl", "cc", "mark", "advmod", "aux")


class Repair(NamedTuple):
    """Another way to take one word.

    Attributes:
        tag: The one that it is held to.
        stand_in: What the network is shown in its place. If empty, it is a like word of that tag.
        why: What was wrong, and how the word is taken now.
    """

    word: int
    tag: Tag
    stand_in: str
    why: str

    def applied(self, entries: Entries) -> Entries:
        """Return a sentence's entries with the word so taken."""
        at, tokens, tags = self.word, [*entries.tokens], [*entries.tags]
        shown = self.stand_in or with_stand_ins(tokens, {at: self.tag})[at].form
        tokens[at], tags[at] = replace(tokens[at], stand_in=shown), frozenset([self.tag])
        return entries._replace(tokens=tokens, tags=tags)


def is_astray(tree: Tree) -> bool:
    """Whether a tree has a tensed verb with no subject, or is a whole sentence with no verb."""
    return len(tree.words) <= _LONGEST and (_spare_verb(tree) is not None or _is_verbless(tree))


def repairs(tree: Tree, entries: Sequence[frozenset[Tag]], scores: TagScores) -> Iterator[Repair]:
    """Yield the changes that could mend a tree that is astray, the likeliest first."""
    spare = _spare_verb(tree)
    found = _verbs(tree, scores) if spare is None else _making_room(tree, spare)
    return (repair for repair in found if repair.tag in entries[repair.word])


def _spare_verb(tree: Tree) -> int | None:
    """Return a tensed verb that has no subject, and no conjunction or mark to excuse that.

    A noun that is a clause all by itself is such a verb, wrongly tagged.
    """
    for at, word in enumerate(tree.words):
        relation = tree.relations[at]
        tensed = word.upos == "VERB" and word.xpos in FINITE_TAGS
        lone = relation == "advcl" and word.upos == "NOUN" and not tree.below[at]
        if (tensed or lone) and at and relation not in ("ccomp", "acl:relcl"):
            unbroken = tree.words[at - 1].upos != "PUNCT"
            listed = relation == "conj" and any(each.upos == "CCONJ" for each in tree.words)
            if unbroken and not listed and not tree.dependents(at, *_SUPPORTS):
                return at
    return None


def _is_verbless(tree: Tree) -> bool:
    """Whether what is written as a sentence has a noun for its root, and no copula."""
    words, root = tree.words, tree.heads.index(-1)
    written = words[0].token.form[0].isupper() and words[-1].spelling == "."
    return written and words[root].upos in ("NOUN", "PROPN") and not tree.dependents(root, "cop")


def _making_room(tree: Tree, spare: int) -> Iterator[Repair]:
    """Yield the changes that could give a spare verb its subject, or make it need none."""
    words, head = tree.words, tree.heads[spare]
    wrong = f"{words[spare].token.form!r} was left with no subject"
    for clause in tree.dependents(spare, "advcl"):  # while she read the phone rang
        if clause < spare and tree.dependents(clause, "obj"):
            (stand_in,), tag = word_list("PlainIntransitives"), Tag("VERB", words[clause].xpos)
            why = f"{wrong}, so {words[clause].token.form!r} is taken to have no object"
            yield Repair(clause, tag, stand_in, why)
    earlier = min(spare, tree.heads.index(-1), key=lambda at: (words[at].upos != "VERB", at))
    passivises = words[earlier].xpos == "VBD" and words[earlier].lemma not in ("be", "have")
    if passivises and earlier and words[earlier - 1].upos == "NOUN":
        (stand_in,) = word_list("PlainParticiples")  # the cart pulled up the hill broke
        why = f"{wrong}, so {words[earlier].token.form!r} is taken as a participle"
        yield Repair(earlier, _PARTICIPLE, stand_in, why)
    if words[spare].xpos == "VBD" and tree.heads[head] < 0 and _is_verbless(tree):
        why = f"{wrong}, so it is taken as the main verb"  # a name, and then a loose verb
        yield Repair(spare, _PAST, min(word_list("PlainPasts")), why)
    if head == spare + 1 and words[head].xpos in _NOUNS:  # no rule bans signs
        why = f"{wrong}, so {words[head].token.form!r} is taken as a noun"
        yield Repair(head, _NOUNS[words[head].xpos], "", why)


def _verbs(tree: Tree, scores: TagScores) -> list[Repair]:
    """Return the ways to take a noun or a participle as the verb that a sentence lacks."""
    found = []
    for at, word in enumerate(tree.words[:-2]):
        for tag in _as_main_verb(word, at) if tree.words[at + 1].upos != "PUNCT" else ():
            chance = scores.probability(at, frozenset([tag]))
            # A name needs no participle to say which it is.
            named = (
                tag == _PAST
                and tree.words[at - 1].upos == "PROPN"
                and tree.heads[tree.heads[at]] < 0
            )
            if chance >= _THINKABLE or (named and not tree.dependents(at, "obl:agent")):
                why = f"the sentence was left with no verb, so {word.token.form!r} is taken as one"
                stand_in = min(word_list("PlainPasts")) if tag == _PAST else ""
                found.append((chance, Repair(at, tag, stand_in, why)))
    return [repair for _, repair in sorted(found, reverse=True)]


def _as_main_verb(word: TaggedWord, at: int) -> Sequence[Tag]:
    """Return the tags that a word at some place could have as a main verb, if it was mistaken."""
    if word.upos == "NOUN":
        return _PRESENTS if at else [_COMMAND]
    return [_PAST] if word.xpos == "VBN" and at else []
