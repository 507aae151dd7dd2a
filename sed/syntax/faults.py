"""Finding what is ungrammatical in a finished tree (Milne §3.1–3.2). The tree stands all the same."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from sed.knowledge import shipped
from sed.knowledge.exemplars import shipped_exemplars
from sed.knowledge.frames import shipped_cases
from sed.knowledge.terms import word_key
from sed.lexicon.entries import look_up
from sed.lexicon.morphology import FINITE_TAGS, finite_number
from sed.lexicon.nouns import falls_under, is_countable, is_person
from sed.syntax.tree import Tree

SINGULAR, PLURAL = "singular", "plural"

# The forms that each auxiliary governs, with the name of the first.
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
    kind: str  # agreement, subcategorisation, fragment or garden-path
    words: tuple[int, ...]  # indices into the reading's words
    message: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.message}"


def grammar_faults(tree: Tree) -> Iterator[Fault]:
    for word, relation in enumerate(tree.relations):
        if tree.words[word].upos in ("DET", "CCONJ") and _dangles(tree, word):
            yield Fault(
                "fragment",
                (word,),
                f"{tree.words[word].token.form!r} has nothing after it to go with",
            )
        elif relation == "det":
            yield from _determiner_noun(tree, word, tree.heads[word])
        elif relation in ("amod", "nummod"):
            yield from _quantifier_noun(tree, word, tree.heads[word])
        elif relation in ("nsubj", "nsubj:pass"):
            yield from _subject_verb(tree, word, tree.heads[word])
        elif relation in _LOOSE_RELATIONS:
            yield from _spare_noun_phrase(tree, word)
            yield from _spare_verb(tree, word)
        elif word == 0 and relation in ("aux", "aux:pass", "cop"):
            yield from _missing_subject(tree, tree.heads[word])
        if tree.below[word] and (tree.words[word].upos == "VERB" or tree.dependents(word, "cop")):
            yield from _verb_group(tree, word)
            yield from _missing_infinitive(tree, word)


def _determiner_noun(tree: Tree, determiner: int, noun: int) -> Iterator[Fault]:
    spelling = tree.words[determiner].spelling
    wanted = (
        SINGULAR
        if spelling in shipped.word_list("SingularDeterminers")
        else PLURAL
        if spelling in shipped.word_list("PluralDeterminers")
        else ""
    )
    if not wanted or tree.dependents(noun, "nummod", "conj"):
        return
    measured = any(
        tree.words[at].spelling in shipped.word_list("Quantifiers")
        for at in range(determiner, noun)
    )
    number = _number_of_form(tree, noun)
    if (
        number not in ("", wanted)
        and not measured
        and not (wanted == PLURAL and falls_under(tree.words[noun].lemma, "KindNouns"))
    ):
        yield _clash(tree, determiner, wanted, noun, number)


def _quantifier_noun(tree: Tree, quantifier: int, noun: int) -> Iterator[Fault]:
    """Only a count noun that heads its phrase: *a two car garage* and *many a time* are English."""
    counts = (
        tree.words[quantifier].spelling in shipped.word_list("PluralQuantifiers")
        and quantifier < noun
    )
    if (
        counts
        and tree.relations[noun] in ("nsubj", "nsubj:pass", "obj", "obl")
        and not tree.dependents(noun, "det")
    ):
        word = tree.words[noun]
        if is_countable(word.lemma) and _number_of_form(tree, noun) == SINGULAR:
            yield _clash(tree, quantifier, PLURAL, noun, SINGULAR)


def _subject_verb(tree: Tree, subject: int, clause: int) -> Iterator[Fault]:
    verb = min(_verbs(tree, clause), default=None)
    if verb is None and tree.words[subject].xpos == "WDT":
        yield Fault(
            "fragment",
            (subject, clause),
            f"{tree.words[subject].token.form!r} opens a clause with no verb",
        )
    if verb is None or tree.dependents(clause, "expl", "nsubj:outer"):
        return
    word, person = tree.words[verb], tree.words[subject].spelling
    # The preference, never having seen such a sentence, may call the verb tenseless. A main clause has a tense.
    tenseless = (
        word.xpos == "VB"
        and tree.relations[clause] == "root"
        and word.spelling != "be"
        and subject < verb
    )
    wanted = PLURAL if tenseless else finite_number(word.spelling, word.xpos)
    if word.spelling in shipped.word_list("UnchangedPasts"):
        return
    if person == "i":
        wrong = word.xpos == "VBZ" or word.spelling in ("are", "'re")
        if wrong and subject < verb and not tree.dependents(subject, "conj"):
            yield _clash(tree, subject, "in the first person", verb, "not")
        return
    number = _number_of_phrase(tree, subject)
    mandative = word.xpos == "VBP" and tree.words[tree.heads[clause]].lemma in shipped.word_list(
        "MandativeWords"
    )
    subjunctive = (mandative or word.spelling == "were") and tree.relations[clause] in (
        "advcl",
        "ccomp",
        "csubj",
        "acl",
    )
    if (
        wanted
        and number not in ("", wanted)
        and not subjunctive
        and not _predicate_agrees(tree, clause, verb, wanted)
    ):
        yield _clash(tree, subject, number, verb, wanted)


def _predicate_agrees(tree: Tree, clause: int, verb: int, wanted: str) -> bool:
    """In *here's the keys* or *what she wants are answers*, speakers let the other side decide."""
    return tree.words[verb].spelling == "'s" or (
        tree.relations[verb] == "cop" and clause < verb and _number_of_form(tree, clause) == wanted
    )


def _verb_group(tree: Tree, clause: int) -> Iterator[Fault]:
    verbs = _verbs(tree, clause)
    inner = [
        c
        for c in tree.dependents(clause, "ccomp", "xcomp", "parataxis")
        if not tree.dependents(c, "nsubj", "nsubj:pass", "csubj", "expl", "mark")
    ]
    if (
        inner
        and verbs
        and tree.words[verbs[-1]].lemma in _GOVERNED
        and tree.relations[clause] == "root"
    ):
        verbs += [verb for verb in _verbs(tree, inner[0])[:1] if verb == verbs[-1] + 1]  # "had are"
    for first, second in pairwise(verbs):
        auxiliary, verb = tree.words[first], tree.words[second]
        forms = ("VB",) if auxiliary.xpos == "MD" else _GOVERNED.get(auxiliary.lemma, ())
        possible = {tag.xpos for tag in look_up(verb.token.cased).tags}
        apart = any(word.upos == "PUNCT" or word.xpos == "TO" for word in tree.words[first:second])
        contracted = (
            auxiliary.spelling in ("'s", "'d") or verb.token.joined
        )  # the form is not all there
        if (
            forms
            and possible.isdisjoint(forms)
            and not (apart or contracted)
            and tree.relations[first] != "cop"
            and auxiliary.lemma != verb.lemma
        ):
            message = f"{auxiliary.token.form!r} needs {_FORM_NAMES[forms[0]]} but {verb.token.form!r} is not one"
            yield Fault("agreement", (first, second), message)


def _missing_infinitive(tree: Tree, verb: int) -> Iterator[Fault]:
    """A verb that lives by its infinitive, with a PP in *to* and nothing else (Milne's sentence 8)."""
    word = tree.words[verb]
    key, following = word_key(word.lemma, "v"), verb + 1
    if (
        following == len(tree.words)
        or tree.relations[following] != "case"
        or tree.words[following].spelling != "to"
    ):
        return
    if (
        word.xpos == "VBN"
        or tree.relations[verb] != "root"
        or tree.dependents(verb, "obj", "xcomp", "ccomp")
    ):
        return
    has_case = any(
        "to" in case.flags
        for sense in shipped.word_senses(key)[:2]
        for case in shipped_cases(sense)
    )
    exemplars = shipped_exemplars()
    unheard_of = exemplars.of(key, "to").total * _RARE < exemplars.occurrences(key) > _RARE
    if "Infinitive" in shipped.complements(key) and unheard_of and not has_case:
        yield Fault(
            "subcategorisation",
            (verb, following),
            f"{word.token.form!r} takes an infinitive after 'to', and no PP",
        )


_RARE = 50  # a verb that has a PP less than once in this many uses does not take it


def _spare_noun_phrase(tree: Tree, noun: int) -> Iterator[Fault]:
    """A noun phrase straight after another, that no verb, comma or conjunction accounts for (sentence 21)."""
    words, determiners = tree.words, tree.dependents(noun, "det")
    if (
        words[noun].upos != "NOUN"
        or not determiners
        or tree.dependents(noun, "case", "cop", "cc", "mark", "nsubj")
    ):
        return
    first = determiners[0]
    if (
        0 < first < noun
        and words[first - 1].upos == "NOUN"
        and words[first].lemma == "the"
        and falls_under(words[noun].lemma, "CountNouns")
    ):
        yield Fault(
            "fragment",
            tuple(range(first, noun + 1)),
            f"{tree.text(first, noun)!r} has no place in its clause",
        )


def _dangles(tree: Tree, word: int) -> bool:
    """An article or a conjunction that leads to nothing."""
    if word != len(tree.words) - 1 - (tree.words[-1].upos in ("PUNCT", "ADP")):
        return False
    leads = tree.words[word].lemma in ("the", "a") or tree.relations[word] == "cc"
    return leads and not (tree.heads[word] > word and tree.relations[word] in ("det", "cc"))


def _spare_verb(tree: Tree, verb: int) -> Iterator[Fault]:
    """A tensed verb that has nothing of its own, and runs straight into another (sentence 25)."""
    pair = tree.words[verb : verb + 2]
    if (
        not tree.below[verb]
        and [word.xpos in FINITE_TAGS for word in pair] == [True, True]
        and tree.heads[verb] > verb
    ):
        yield Fault(
            "agreement",
            (verb, verb + 1),
            f"{pair[0].token.form!r} and {pair[1].token.form!r} are both tensed",
        )


def _missing_subject(tree: Tree, clause: int) -> Iterator[Fault]:
    """A question that opens with its verb has a subject next (sentence 22)."""
    if tree.words[-1].spelling == "?" and not any(
        "subj" in tree.relations[at] or tree.relations[at] == "expl" for at in tree.below[clause]
    ):
        yield Fault(
            "fragment",
            (0, clause),
            f"{tree.words[0].token.form!r} opens a question that has no subject",
        )


def _verbs(tree: Tree, clause: int) -> list[int]:
    own = [clause] if tree.words[clause].upos in ("VERB", "AUX") else []
    return sorted(
        own
        + [
            word
            for word in tree.dependents(clause, "aux", "aux:pass", "cop")
            if tree.words[word].upos in ("AUX", "VERB")
        ]
    )


def _number_of_phrase(tree: Tree, head: int) -> str:
    """Nothing, where English allows either."""
    word = tree.words[head]
    if conjuncts := tree.dependents(
        head, "conj"
    ):  # two people are plural; bread and butter need not be
        joined = any(
            tree.words[cc].spelling == "and" for cc in tree.dependents(conjuncts[-1], "cc")
        )
        people = all(
            tree.words[at].xpos == "PRP" or is_person(tree.words[at].lemma)
            for at in (head, *conjuncts)
        )
        return (
            PLURAL
            if joined and people and tree.dependents(conjuncts[-1], "det", "nmod:poss")
            else ""
        )
    if tree.dependents(head, "nummod") or (head == 1 and tree.words[0].spelling.endswith("ing")):
        return ""  # ten miles is far; running tests takes time
    if (
        word.xpos == "WP"
        and tree.relations[clause := tree.heads[head]] == "acl:relcl"
        and tree.heads[clause] == head - 1
    ):
        return (
            _number_of_phrase(tree, head - 1)
            if tree.relations[head - 1] in ("nsubj", "obj")
            else ""
        )
    if word.upos == "PRON":
        lists = {"SingularPronouns": SINGULAR, "PluralPronouns": PLURAL}
        return next(
            (number for name, number in lists.items() if word.spelling in shipped.word_list(name)),
            "",
        )
    if word.upos == "PROPN":
        return (
            SINGULAR
            if (word.xpos == "NNP" and not word.spelling.endswith("s"))
            or _is_known_singular(word.spelling)
            else ""
        )
    if word.upos == "NOUN" and word.lemma in shipped.word_list("Quantifiers"):  # a lot of them are
        inner = tree.dependents(head, "nmod")
        return _number_of_phrase(tree, inner[0]) if inner and word.lemma != "number" else ""
    return (
        ""
        if word.xpos == "NN" and falls_under(word.lemma, "CollectiveNouns")
        else _number_of_form(tree, head)
    )


def _is_known_singular(name: str) -> bool:
    return name.endswith(("ss", "us", "is"))


def _number_of_form(tree: Tree, noun: int) -> str:
    word = tree.words[noun]
    common = word.upos == "NOUN" or (word.upos == "PROPN" and word.token.cased.islower())
    if (
        not common
        or word.spelling in shipped.word_list("InvariantNouns")
        or not word.spelling.isalpha()
    ):
        return ""
    irregular = any(
        key.endswith(".n") and key != word.spelling + ".n"
        for key in shipped.irregular_bases(word.spelling)
    )
    return (
        PLURAL
        if word.xpos in ("NNS", "NNPS")
        or irregular
        or word.spelling in shipped.word_list("PluralNouns")
        else SINGULAR
    )


def _clash(tree: Tree, one: int, number: str, other: int, its_number: str) -> Fault:
    forms = tree.words[one].token.form, tree.words[other].token.form
    return Fault(
        "agreement",
        tuple(sorted((one, other))),
        f"{forms[0]!r} is {number} but {forms[1]!r} is {its_number}",
    )
