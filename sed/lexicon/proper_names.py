"""Finding the proper names of the user's graphs in a sentence, before it is tagged."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, pairwise

from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.labels import normalised
from sed.rdf.terms import Term
from sed.schema.names import Names
from sed.schema.world import World
from sed.text.lemmas import analyses, with_s
from sed.text.tokens import Token, plain

_STOPS = frozenset(":.!?")


def proper_names(tokens: Sequence[Token], world: World) -> Iterator[range]:
    """Yield the span of each name that can be nothing but a name, the longest at each place.

    *Hart and Sons* is one in any letter case. *Bread* and *living room* are ordinary words too.
    """
    return (
        span for span, _ in _longest(tokens, world.names, partial(_is_proper, names=world.names))
    )


def named_spans(
    tokens: Sequence[Token], world: World, *, concepts: bool = False
) -> Iterator[tuple[range, list[Term]]]:
    """Yield the span of each name of any thing, the longest at each place, with those it names.

    With ``concepts``, a term that has only a label counts as a thing, though it may be a class.
    """
    names = world.names
    find = names.things_or_concepts if concepts else names.individuals

    def things(name: str) -> list[Term]:
        return next(filter(None, map(find, _with_lemmas(name))), [])

    return ((span, things(name)) for span, name in _longest(tokens, names, things))


@memoised(50_000)
def _with_lemmas(name: str) -> tuple[str, ...]:
    return tuple({name: None} | {each.lemma: None for each in analyses(name) if each.part == "n"})


def _longest(
    tokens: Sequence[Token], names: Names, test: Callable[[str], object]
) -> Iterator[tuple[range, str]]:
    """Yield the longest run of tokens from each place that spells a name which passes a test."""
    words, start, joined = [spelling(token.form) for token in tokens], 0, set()
    for at, (one, other) in enumerate(pairwise(tokens)):  # 19M is two tokens, and may be one word
        touching = one.end == other.start and one.form.isdigit() and other.form.isalpha()
        if touching and names.has_word(whole := words[at] + words[at + 1]):
            words[at : at + 2] = whole, ""
            joined.add(at + 1)
    while start < len(words):
        end, name, found = start + 1, words[start], None
        while name:
            if words[end - 1] and test(name):
                found = range(start, end + (end in joined)), name
            if name not in names.beginnings or end == len(words):
                break
            name, end = f"{name} {words[end]}".rstrip(), end + 1
        if found:
            yield found
        start = found[0].stop if found else start + 1


def with_names_marked(tokens: list[Token], world: World) -> list[Token]:
    """Return some tokens, made ready for the network to see each of the user's names as one.

    A name that was typed in lower case gets its capitals. A title that reads as a clause, such as
    *Let It Snow*, is shown as a plain name would be, and a verb between names as a plain verb.
    """
    marked = list(tokens)
    for name in proper_names(tokens, world):
        title = len(name) > 1 and _is_title([tokens[at] for at in name])
        if name.start == 1 and _is_ordinary(tokens[0].form):  # a capital would join it to the name
            marked[0] = replace(marked[0], recased="")
        for at in name:
            if title and spelling(tokens[at].form):
                marked[at] = replace(
                    tokens[at], stand_in=min(shipped.word_list("PlainNames")).title()
                )
            elif title and tokens[at].form in _STOPS:
                marked[at] = replace(tokens[at], stand_in="-")
            elif at in (name[0], name[-1]) or not is_function_word(tokens[at]):
                marked[at] = _capitalised(tokens[at])
    if (verb := _only_verb(tokens, world)) is not None:
        marked[verb] = replace(
            tokens[verb], stand_in=with_s(min(shipped.word_list("PlainVerbs")), "v")
        )
    if not any(token.form[0].isupper() for token in tokens[1:]):
        return [
            _capitalised(each) if _is_part_of_name(each, world.names) else each for each in marked
        ]
    return marked


def _only_verb(tokens: Sequence[Token], world: World) -> int | None:
    """Return a word that is a property's verb, stands between two names, and has no rival.

    The network takes *Pump 3 feeds Tank 2* for one long name.
    """
    words = [token.form.lower() for token in tokens]
    verbs = [
        at
        for at, word in enumerate(words[:-1])
        if any(world.wordings.exactly_has(lemma, "v") for lemma in _present_verbs(word))
    ]
    if len(verbs) != 1:
        return None
    (verb,), names = verbs, [span for span, _ in named_spans(tokens, world)]
    starts = verb + 1, verb + 1 + is_function_word(tokens[verb + 1])
    if all(each.stop != verb for each in names) or all(each.start not in starts for each in names):
        return None
    named = {verb, *chain.from_iterable(names)}
    usual = (shipped.usages(word)[:1] for at, word in enumerate(words) if at not in named)
    rivalled = any(each.upos in ("VERB", "AUX") for each in chain.from_iterable(usual))
    return None if rivalled else verb


@memoised(20_000)
def _present_verbs(word: str) -> list[str]:
    """Return the verbs of which a word is the form in -s, if it may be a plural noun as well."""
    forms = analyses(word)
    plural = any(each.xpos == "NNS" for each in forms)
    return [each.lemma for each in forms if plural and each.xpos == "VBZ"]


def _capitalised(token: Token) -> Token:
    form = token.cased
    plain_word = form.islower() and form not in shipped.word_list("Articles")
    return replace(token, recased=form.capitalize()) if plain_word else token


def _is_title(tokens: Sequence[Token]) -> bool:
    """Whether a name opens with a preposition, or has a word or mark that no noun phrase could."""
    forms = [token.form for token in tokens]
    if not _STOPS.isdisjoint(forms) or ("-" in forms and any(map(str.isdigit, forms))):
        return True
    usual = [next(iter(shipped.usages(plain(token.form).lower())), None) for token in tokens]
    clausal = (
        each.upos in ("AUX", "PRON", "SCONJ", "ADV") or each.xpos in ("VB", "VBP", "VBZ", "VBD")
        for each in usual
        if each
    )
    return any(clausal) or (usual[0] is not None and usual[0].upos == "ADP")


def is_function_word(token: Token) -> bool:
    """Whether a token is usually a preposition, a conjunction, a determiner or a mark."""
    usages = shipped.usages(plain(token.form).lower())[:1]
    return not spelling(token.form) or any(
        each.upos in ("ADP", "CCONJ", "DET") or each.lemma == "'s" for each in usages
    )


@memoised(50_000)
def spelling(form: str) -> str:
    """Return a token as names are indexed. That of a mark is empty."""
    return normalised(plain(form))


def _is_proper(name: str, names: Names) -> bool:
    """Whether a normalised name is that of a thing, and is no ordinary noun phrase."""
    things = names.individuals(name)
    if not things:
        return False
    words = name.split()
    if not all(map(_is_ordinary, words)):
        return not name.isdigit()
    if len(words) == 1:
        return False
    senses = shipped.senses(name, "n")
    capitals = (
        sum(word[0].isupper() for word in label.split()) for label in names.written(things[0])
    )
    return max(capitals, default=0) > 1 or (bool(senses) and all(map(shipped.is_proper, senses)))


@memoised(50_000)
def _is_ordinary(word: str) -> bool:
    """Whether a lower-case word is more than a name."""
    if (
        any(usage.upos not in ("PROPN", "X") for usage in shipped.usages(word)[:1])
        or word.isdigit()
    ):
        return True
    senses = (
        sense for lemma, part, _ in analyses(word) for sense in shipped.senses(lemma, part)[:1]
    )
    return not all(map(shipped.is_proper, senses))


def _is_part_of_name(token: Token, names: Names) -> bool:
    word = spelling(token.form)
    return (
        token.cased.islower()
        and word.isalpha()
        and not _is_ordinary(word)
        and bool(names.holding([word]))
    )
