"""Finding what is ungrammatical in a finished tree (Milne §3.1–3.2).

The tree stands all the same.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from sed.lexicon.entries import look_up
from sed.lexicon.morphology import FINITE_TAGS, finite_number, is_countable, is_person
from sed.rdf import shipped
from sed.rdf.shipped import falls_under
from sed.rdf.terms import word_key
from sed.schema.exemplars import shipped_exemplars
from sed.schema.frames import shipped_cases
from sed.syntax.tree import Tree

SINGULAR, PLURAL = "singular", "plural"

_RARE = 50  # set by hand: a verb that has a PP less than once in this many uses does not take it

# The forms that each auxiliary governs. A message names them by the first.
_GOVERNED = {"have": ("VBN",), "do": ("VB",), "be": ("VBG", "VBN")}
_FORM_NAMES = {"VB": "a tenseless verb", "VBN": "an -en form", "VBG": "an -ing or -en form"}
_LOOSE_RELATIONS = frozenset(
    {
        "appos",
        "list",
        "parataxis",
        "obl:unmarked",
        "nmod:unmarked",
        "conj",
        "reparandum",
        "vocative",
        "xcomp",
    }
)


@dataclass(frozen=True, slots=True)
class Fault:
    """Something ungrammatical in a sentence.

    Attributes:
        kind: ``agreement``, ``subcategorisation``, ``fragment`` or ``garden-path``.
        words: The indices of the words that it concerns.
        message: What is wrong.
    """

    kind: str
    words: tuple[int, ...]
    message: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.message}"


def grammar_faults(tree: Tree) -> Iterator[Fault]:
    """Yield the faults that a tree shows, word by word."""
    for word, relation in enumerate(tree.relations):
        if tree.words[word].upos in ("DET", "CCONJ") and _dangles(tree, word):
            message = f"{_quoted(tree, word)} has nothing after it to go with"
            yield Fault("fragment", (word,), message)
        elif relation == "det":
            yield from _determiner_noun(tree, word, tree.heads[word])
        elif relation in ("amod", "nummod"):
            yield from _quantifier_noun(tree, word, tree.heads[word])
        elif relation in ("nsubj", "nsubj:pass"):
            yield from _subject_verb(tree, word, tree.heads[word])
        elif relation in _LOOSE_RELATIONS:
            yield from _spare_noun_phrase(tree, word)
            yield from _spare_verb(tree, word)
        elif relation == "acl":
            yield from _spare_verb(tree, word)
        elif word == 0 and relation in ("aux", "aux:pass", "cop"):
            yield from _missing_subject(tree, tree.heads[word])
        if tree.below[word] and (tree.words[word].upos == "VERB" or tree.dependents(word, "cop")):
            yield from _verb_group(tree, word)
            yield from _missing_infinitive(tree, word)


def _determiner_noun(tree: Tree, determiner: int, noun: int) -> Iterator[Fault]:
    """Yield a fault if a determiner and its noun differ in number."""
    spelling = tree.words[determiner].spelling
    if spelling in shipped.word_list("SingularDeterminers"):
        wanted = SINGULAR
    elif spelling in shipped.word_list("PluralDeterminers"):
        wanted = PLURAL
    else:
        return
    if tree.dependents(noun, "nummod", "conj"):
        return
    quantifiers = shipped.word_list("Quantifiers")
    if any(word.spelling in quantifiers for word in tree.words[determiner:noun]):  # a few days
        return
    number = _number_of_form(tree, noun)
    if number in ("", wanted):
        return
    if wanted == PLURAL and falls_under(tree.words[noun].lemma, "KindNouns"):  # these kind of
        return
    yield _clash(tree, determiner, wanted, noun, number)


def _quantifier_noun(tree: Tree, quantifier: int, noun: int) -> Iterator[Fault]:
    """Yield a fault if a plural quantifier comes before a singular count noun.

    The noun must head its phrase and have no determiner: *a two car garage* and *many a time* are
    English.
    """
    plural = tree.words[quantifier].spelling in shipped.word_list("PluralQuantifiers")
    if not plural or quantifier > noun:
        return
    heads_phrase = tree.relations[noun] in ("nsubj", "nsubj:pass", "obj", "obl")
    if not heads_phrase or tree.dependents(noun, "det"):
        return
    if is_countable(tree.words[noun].lemma) and _number_of_form(tree, noun) == SINGULAR:
        yield _clash(tree, quantifier, PLURAL, noun, SINGULAR)


def _subject_verb(tree: Tree, subject: int, clause: int) -> Iterator[Fault]:
    """Yield a fault if a subject disagrees with its verb, or is a wh-word that has none."""
    verb = min(_verbs(tree, clause), default=None)
    if verb is None and tree.words[subject].xpos == "WDT":
        message = f"{_quoted(tree, subject)} opens a clause with no verb"
        yield Fault("fragment", (subject, clause), message)
    if verb is None or tree.dependents(clause, "expl", "nsubj:outer"):
        return
    word = tree.words[verb]
    if word.spelling in shipped.word_list("UnchangedPasts"):
        return
    if tree.words[subject].spelling == "i":
        wrong = word.xpos == "VBZ" or word.spelling in ("are", "'re")
        if wrong and subject < verb and not tree.dependents(subject, "conj"):
            yield _clash(tree, subject, "in the first person", verb, "not")
        return
    wanted = _number_of_verb(tree, subject, verb, clause)
    number = _number_of_phrase(tree, subject)
    if not wanted or number in ("", wanted) or _is_subjunctive(tree, clause, verb):
        return
    if not _predicate_agrees(tree, clause, verb, wanted):
        yield _clash(tree, subject, number, verb, wanted)


def _number_of_verb(tree: Tree, subject: int, verb: int, clause: int) -> str:
    """Return the number that a clause's first verb demands of its subject, or "" for either."""
    word = tree.words[verb]
    # The network, never having seen such a sentence, may call the verb tenseless. But a main
    # clause has a tense.
    tenseless = word.xpos == "VB" and word.spelling != "be"
    if tenseless and tree.relations[clause] == "root" and subject < verb:
        return PLURAL
    return finite_number(word.spelling, word.xpos)


def _is_subjunctive(tree: Tree, clause: int, verb: int) -> bool:
    """Whether a verb could be subjunctive: *if he were*, *we insist that he go*."""
    if tree.relations[clause] not in ("advcl", "ccomp", "csubj", "acl"):
        return False
    word, governor = tree.words[verb], tree.words[tree.heads[clause]]
    mandative = word.xpos == "VBP" and governor.lemma in shipped.word_list("MandativeWords")
    return mandative or word.spelling == "were"


def _predicate_agrees(tree: Tree, clause: int, verb: int, wanted: str) -> bool:
    """Whether a verb is excused from agreeing with its subject.

    Speakers use *'s* with either number (*here's the keys*), and let a copula agree with a
    predicate that comes before it.
    """
    if tree.words[verb].spelling == "'s":
        return True
    inverted = tree.relations[verb] == "cop" and clause < verb
    return inverted and _number_of_form(tree, clause) == wanted


def _verb_group(tree: Tree, clause: int) -> Iterator[Fault]:
    """Yield a fault for each verb of a clause that lacks the form which its auxiliary governs."""
    for first, second in pairwise(_verb_sequence(tree, clause)):
        auxiliary, verb = tree.words[first], tree.words[second]
        forms = ("VB",) if auxiliary.xpos == "MD" else _GOVERNED.get(auxiliary.lemma, ())
        if not forms or tree.relations[first] == "cop" or auxiliary.lemma == verb.lemma:
            continue
        possible = {tag.xpos for tag in look_up(verb.token.cased).tags}
        apart = any(word.upos == "PUNCT" or word.xpos == "TO" for word in tree.words[first:second])
        # In a contraction, the form is not all there.
        contracted = auxiliary.spelling in ("'s", "'d") or verb.token.joined
        if possible.isdisjoint(forms) and not (apart or contracted):
            needed = _FORM_NAMES[forms[0]]
            message = f"{auxiliary.token.form!r} needs {needed} but {verb.token.form!r} is not one"
            yield Fault("agreement", (first, second), message)


def _verb_sequence(tree: Tree, clause: int) -> list[int]:
    """Return a clause's verbs, and any that a main *have*, *do* or *be* runs into: *had are*."""
    verbs = _verbs(tree, clause)
    if not verbs or tree.relations[clause] != "root":
        return verbs
    if tree.words[verbs[-1]].lemma not in _GOVERNED:
        return verbs
    for inner in tree.dependents(clause, "ccomp", "xcomp", "parataxis"):
        if not tree.dependents(inner, "nsubj", "nsubj:pass", "csubj", "expl", "mark"):
            return verbs + [verb for verb in _verbs(tree, inner)[:1] if verb == verbs[-1] + 1]
    return verbs


def _missing_infinitive(tree: Tree, verb: int) -> Iterator[Fault]:
    """Yield a fault if a verb has a PP in *to* for its infinitive (Milne's sentence 8)."""
    word, following = tree.words[verb], verb + 1
    if following == len(tree.words) or tree.relations[following] != "case":
        return
    if tree.words[following].spelling != "to" or word.xpos == "VBN":
        return
    if tree.relations[verb] != "root" or tree.dependents(verb, "obj", "xcomp", "ccomp"):
        return
    key = word_key(word.lemma, "v")
    cases = (case for sense in shipped.word_senses(key)[:2] for case in shipped_cases(sense))
    has_case = any("to" in case.flags for case in cases)
    exemplars = shipped_exemplars()
    uses = exemplars.occurrences(key)
    rare = uses > _RARE and exemplars.of(key, "to").total * _RARE < uses
    if "Infinitive" in shipped.complements(key) and rare and not has_case:
        message = f"{_quoted(tree, verb)} takes an infinitive after 'to', and no PP"
        yield Fault("subcategorisation", (verb, following), message)


def _spare_noun_phrase(tree: Tree, noun: int) -> Iterator[Fault]:
    """Yield a fault if a noun phrase comes straight after another (Milne's sentence 21).

    It is one only if no verb, comma or conjunction accounts for it.
    """
    words, determiners = tree.words, tree.dependents(noun, "det")
    if words[noun].upos != "NOUN" or not determiners:
        return
    if tree.dependents(noun, "case", "cop", "cc", "mark", "nsubj"):
        return
    first = determiners[0]
    after_noun = 0 < first < noun and words[first - 1].upos == "NOUN"
    if after_noun and words[first].lemma == "the" and falls_under(words[noun].lemma, "CountNouns"):
        message = f"{tree.text(first, noun)!r} has no place in its clause"
        yield Fault("fragment", tuple(range(first, noun + 1)), message)


def _dangles(tree: Tree, word: int) -> bool:
    """Whether a word is an article or a conjunction that ends the sentence and leads to nothing."""
    last = len(tree.words) - 1
    if tree.words[last].upos in ("PUNCT", "ADP"):
        last -= 1
    if word != last:
        return False
    leads = tree.words[word].lemma in ("the", "a") or tree.relations[word] == "cc"
    return leads and not (tree.heads[word] > word and tree.relations[word] in ("det", "cc"))


def _spare_verb(tree: Tree, verb: int) -> Iterator[Fault]:
    """Yield a fault if a tensed verb with no dependents runs into another (Milne's sentence 25).

    *Have* has no passive, so a lone *had* is tensed even if it was taken for a participle.
    """
    word, following = tree.words[verb], verb + 1
    if tree.below[verb] or following == len(tree.words):
        return
    tensed = word.spelling == "had" or (word.xpos in FINITE_TAGS and tree.heads[verb] > verb)
    if tensed and tree.words[following].xpos in FINITE_TAGS:
        message = f"{_quoted(tree, verb)} and {_quoted(tree, following)} are both tensed"
        yield Fault("agreement", (verb, following), message)


def _missing_subject(tree: Tree, clause: int) -> Iterator[Fault]:
    """Yield a fault if a question opens with its verb and has no subject (Milne's sentence 22)."""
    if tree.words[-1].spelling != "?":
        return
    relations = [tree.relations[at] for at in tree.below[clause]]
    if not any("subj" in relation or relation == "expl" for relation in relations):
        message = f"{_quoted(tree, 0)} opens a question that has no subject"
        yield Fault("fragment", (0, clause), message)


def _verbs(tree: Tree, clause: int) -> list[int]:
    """Return the verbs among a clause's head, auxiliaries and copula, in order."""
    words = [clause, *tree.dependents(clause, "aux", "aux:pass", "cop")]
    return sorted([word for word in words if tree.words[word].upos in ("VERB", "AUX")])


def _number_of_phrase(tree: Tree, head: int) -> str:
    """Return the number of a noun phrase, or "" where English allows either."""
    word = tree.words[head]
    if conjuncts := tree.dependents(head, "conj"):
        return _number_of_conjuncts(tree, [head, *conjuncts])
    if tree.dependents(head, "nummod") or (head == 1 and tree.words[0].spelling.endswith("ing")):
        return ""  # ten miles is far; running tests takes time
    clause, before = tree.heads[head], head - 1
    if word.xpos == "WP" and tree.relations[clause] == "acl:relcl" and tree.heads[clause] == before:
        return _number_of_phrase(tree, before) if tree.relations[before] in ("nsubj", "obj") else ""
    if word.upos == "PRON":
        return _number_of_pronoun(word.spelling)
    if word.upos == "PROPN":
        return _number_of_name(word.spelling, word.xpos)
    if word.upos == "NOUN" and word.lemma in shipped.word_list("Quantifiers"):  # a lot of them are
        inner = tree.dependents(head, "nmod")
        return _number_of_phrase(tree, inner[0]) if inner and word.lemma != "number" else ""
    if word.xpos == "NN" and falls_under(word.lemma, "CollectiveNouns"):
        return ""
    return _number_of_form(tree, head)


def _number_of_conjuncts(tree: Tree, conjuncts: Sequence[int]) -> str:
    """Return the number of a coordination. Two people are plural; bread and butter need not be."""
    words, last = tree.words, conjuncts[-1]
    joined = any(words[at].spelling == "and" for at in tree.dependents(last, "cc"))
    people = all(words[at].xpos == "PRP" or is_person(words[at].lemma) for at in conjuncts)
    return PLURAL if joined and people and tree.dependents(last, "det", "nmod:poss") else ""


def _number_of_pronoun(spelling: str) -> str:
    """Return the number of a pronoun, or "" if it is listed with neither."""
    if spelling in shipped.word_list("SingularPronouns"):
        return SINGULAR
    return PLURAL if spelling in shipped.word_list("PluralPronouns") else ""


def _number_of_name(spelling: str, xpos: str) -> str:
    """Return the number of a name, or "" if it could be a plural."""
    if spelling.endswith(("ss", "us", "is")):
        return SINGULAR
    return SINGULAR if xpos == "NNP" and not spelling.endswith("s") else ""


def _number_of_form(tree: Tree, noun: int) -> str:
    """Return the number that a common noun's own form shows, or "" if it shows none."""
    word, spelling = tree.words[noun], tree.words[noun].spelling
    common = word.upos == "NOUN" or (word.upos == "PROPN" and word.token.cased.islower())
    if not common or spelling in shipped.word_list("InvariantNouns") or not spelling.isalpha():
        return ""
    bases = shipped.irregular_bases(spelling)
    irregular = any(key.endswith(".n") and key != f"{spelling}.n" for key in bases)
    if word.xpos in ("NNS", "NNPS") or irregular or spelling in shipped.word_list("PluralNouns"):
        return PLURAL
    return SINGULAR


def _clash(tree: Tree, one: int, number: str, other: int, its_number: str) -> Fault:
    """Return the fault of two words that disagree."""
    message = f"{_quoted(tree, one)} is {number} but {_quoted(tree, other)} is {its_number}"
    return Fault("agreement", tuple(sorted((one, other))), message)


def _quoted(tree: Tree, word: int) -> str:
    """Return a word as it was written, in quotes."""
    return repr(tree.words[word].token.form)
