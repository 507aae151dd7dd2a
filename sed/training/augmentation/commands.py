"""Commands, requests for tables and fragments, as people type them to a program.

Each function is given a treebank's phrases, and makes one sentence with its tree. Half of the
nouns are the treebank's, so that the shape is learned and not the words.
"""

from __future__ import annotations

import string
from collections.abc import Callable, Sequence

from sed.training.augmentation.parts import (
    Parts,
    Subtree,
    after_comma,
    alone,
    as_sentence,
    generated,
    joined,
    listed,
    one_word,
    prepositional,
    with_s,
)
from sed.training.augmentation.splicing import respelt
from sed.training.treebank import Gold

Dependent = tuple[Subtree, str]  # a phrase, and its relation

# Every chance in this module is set by hand.
_COMPARISONS = (">", ">", "<", "<", "=", ">=", "<=")


def commands(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """Return up to ``count`` of them, with as many of one kind as of another."""
    return generated(_KINDS, treebank, count)


def _particle_first(parts: Parts) -> Gold:
    """Make one like *turn off the fan in the hall*."""
    verb, particle = _switching(parts)
    thing = _located(_device(parts), parts)
    return _typed(_politely(joined(0, (verb, ""), particle, (thing, "obj")), parts), parts)


def _particle_last(parts: Parts) -> Gold:
    """Make one like *turn the fan off in the hall*. The place may also come first or second."""
    (verb, particle), thing, choice = _switching(parts), _device(parts), parts.chance.random()
    if choice < 0.4:
        command = joined(0, (verb, ""), (_located(thing, parts), "obj"), particle)
    elif choice < 0.85:
        command = joined(0, (verb, ""), (thing, "obj"), particle, (_place(parts), "obl"))
    else:
        command = joined(1, (_place(parts), "obl"), (verb, ""), (thing, "obj"), particle)
    return _typed(_politely(command, parts), parts)


def _operating(parts: Parts) -> Gold:
    """Make one like *open garage door*."""
    verb = one_word(parts.member("OperatingVerbs"), "VERB", "VB")
    thing = _located(_device(parts), parts)
    return _typed(_politely(joined(0, (verb, ""), (thing, "obj")), parts), parts)


def _setting(parts: Parts) -> Gold:
    """Make one like *set the lamp in the study to 40%*."""
    verb, thing = one_word(parts.member("SettingVerbs"), "VERB", "VB"), _device(parts)
    value = prepositional(parts.chance.choice(("to", "to", "to", "by")), _amount(parts)), "obl"
    if parts.chance.random() < 0.2:
        command = joined(0, (verb, ""), (thing, "obj"), value, (_place(parts), "obl"))
    else:
        command = joined(0, (verb, ""), (_located(thing, parts), "obj"), value)
    return _typed(_politely(command, parts), parts)


def _verbless(parts: Parts) -> Gold:
    """Make one like *hall lights off*, *fans on in the lab* or *desk lamp to 40%*."""
    state = one_word(parts.chance.choice(("on", "off")), "ADV", "RB"), "advmod"
    value, place = (prepositional("to", _amount(parts)), "nmod"), (_place(parts), "nmod")
    rest = parts.chance.choice(([state], [state], [state, place], [place, state], [value]))
    return _typed(joined(0, (_device(parts), ""), *rest), parts)


def _listing(parts: Parts) -> Gold:
    """Make one like *list the name, age and city of each user, sorted by age*."""
    verb = one_word(parts.member("RequestVerbs"), "VERB", "VB")
    if parts.chance.random() < 0.3:
        verb = alone(parts.nounlike("VB"))
    elif verb.top.form in ("get", "give", "show") and parts.chance.random() < 0.3:
        verb = joined(0, (verb, ""), (one_word("me", "PRON", "PRP"), "iobj"))
    command = joined(0, (verb, ""), (_table(parts), "obj"), *_ordering(parts, "advcl"))
    return _typed(_grouped(command, parts), parts)


def _asking(parts: Parts) -> Gold:
    """Make one like *for each shop, what are the name and price of items with weight > 5?*"""
    what, table = one_word("what", "PRON", "WP"), _table(parts)
    copula = ("are", "AUX", "VBP") if table.top.xpos == "NNS" else ("is", "AUX", "VBZ")
    rest = (one_word(*copula), "cop"), (table, "nsubj"), *_ordering(parts, "advcl")
    return _typed(_grouped(joined(0, (what, ""), *rest), parts), parts, "?")


def _bare_table(parts: Parts) -> Gold:
    """Make one like *name and price of items ordered by weight*."""
    table = _table(parts) if parts.chance.random() < 0.6 else _rows(parts)
    return _typed(joined(0, (table, ""), *_ordering(parts, "acl")), parts)


def _coded(parts: Parts) -> Gold:
    """Make one like *cancel order AB12*, or *show the price of item 4410*."""
    thing = _with_code(_noun(parts, "SampleDevices", "NN"), parts)
    verb = alone(parts.nounlike("VB"))
    if parts.chance.random() < 0.5:
        verb = one_word(parts.member("RequestVerbs"), "VERB", "VB")
        thing = joined(0, (_columns(parts), ""), (prepositional("of", thing), "nmod"))
    return _typed(joined(0, (verb, ""), (thing, "obj")), parts)


def _typed(part: Subtree, parts: Parts, stop: str = ".") -> Gold:
    """Return a phrase as a sentence, or as often in lower case and with no final mark."""
    if parts.chance.random() < 0.5:
        return as_sentence(part, stop)
    return [respelt(word, word.form.lower()) for word in part.words]


def _politely(command: Subtree, parts: Parts) -> Subtree:
    please, choice = (one_word("please", "INTJ", "UH"), "discourse"), parts.chance.random()
    if choice < 0.08:
        return joined(1, please, (command, ""))
    return joined(0, (command, ""), please) if choice < 0.14 else command


def _switching(parts: Parts) -> tuple[Subtree, Dependent]:
    verb, particle = parts.member("SwitchingVerbs").split()
    return one_word(verb, "VERB", "VB"), (one_word(particle, "ADP", "RP"), "compound:prt")


def _noun(parts: Parts, word_list: str, xpos: str) -> Subtree:
    """Return a noun with no determiner, from a list or from the treebank."""
    if parts.chance.random() < 0.5:
        return parts.draw(xpos)
    *before, last = parts.member(word_list).split()
    head = one_word(with_s(last) if xpos == "NNS" else last, "NOUN", xpos)
    modifiers = [(one_word(form, "NOUN", "NN"), "compound") for form in before]
    return joined(len(before), *modifiers, (head, ""))


def _determined(noun: Subtree, parts: Parts) -> Subtree:
    """Return a noun with *the*, with another determiner that fits it, or with none."""
    others = ("all", "all the") if noun.top.xpos == "NNS" else ("each", "every")
    forms = parts.chance.choice(("the", "the", "the", "the", "", "", *others)).split()
    words = [(one_word(form, "DET", "DT"), "det") for form in forms]
    if len(forms) == 2:
        words[0] = one_word(forms[0], "DET", "PDT"), "det:predet"
    return joined(len(words), *words, (noun, ""))


def _device(parts: Parts) -> Subtree:
    device = _noun(parts, "SampleDevices", parts.chance.choice(("NN", "NNS")))
    if len(device.words) == 1 and parts.chance.random() < 0.4:
        device = joined(1, (_noun(parts, "SamplePlaces", "NN"), "compound"), (device, ""))
    return _determined(device, parts)


def _place(parts: Parts) -> Subtree:
    preposition = parts.chance.choice(("in", "in", "in", "in", "on", "at"))
    return prepositional(preposition, _determined(_noun(parts, "SamplePlaces", "NN"), parts))


def _located(thing: Subtree, parts: Parts) -> Subtree:
    return joined(0, (thing, ""), (_place(parts), "nmod")) if parts.chance.random() < 0.5 else thing


def _number(parts: Parts) -> Subtree:
    size = parts.chance.choice((10, 100, 100, 5000))
    return one_word(str(parts.chance.randrange(size)), "NUM", "CD")


def _amount(parts: Parts) -> Subtree:
    """Return a number, most often as a percentage."""
    if parts.chance.random() < 0.3:
        return _number(parts)
    unit = parts.chance.choice((("%", "SYM", "NN"), ("%", "SYM", "NN"), ("percent", "NOUN", "NN")))
    return joined(1, (_number(parts), "nummod"), (one_word(*unit), ""))


def _with_code(noun: Subtree, parts: Parts) -> Subtree:
    letters = "".join(parts.chance.choices(string.ascii_uppercase, k=parts.chance.randint(0, 3)))
    number = _number(parts)
    code = one_word(letters + number.top.form, "PROPN", "NNP") if letters else number
    return joined(0, (noun, ""), (code, "flat"))


def _column(parts: Parts, xpos: str = "NN") -> Subtree:
    column = _noun(parts, "SampleColumns", xpos)
    if len(column.words) > 1 or parts.chance.random() < 0.75:
        return column
    return joined(
        1, (one_word(parts.member("ColumnAdjectives"), "ADJ", "JJ"), "amod"), (column, "")
    )


def _columns(parts: Parts) -> Subtree:
    xpos, count = parts.chance.choice(("NN", "NNS")), parts.chance.choice((1, 2, 2, 3, 3, 4))
    columns = listed([_column(parts, xpos) for _ in range(count)], parts)
    article = one_word("the", "DET", "DT"), "det"
    return joined(1, article, (columns, "")) if parts.chance.random() < 0.7 else columns


def _rows(parts: Parts) -> Subtree:
    """Return some things, often with a condition: *all items with price > 20*."""
    rows, choice = _determined(parts.draw("NNS"), parts), parts.chance.random()
    if choice < 0.3:
        sign = one_word(parts.chance.choice(_COMPARISONS), "SYM", "SYM"), "case"
        value = _number(parts) if parts.chance.random() < 0.8 else _amount(parts)
        condition = joined(0, (_column(parts), ""), (joined(1, sign, (value, "")), "nmod"))
    elif choice < 0.4:
        condition = _with_code(_column(parts), parts)
    else:
        return rows
    return joined(0, (rows, ""), (prepositional("with", condition), "nmod"))


def _table(parts: Parts) -> Subtree:
    """Return columns, with the things that have them or with what they are grouped by."""
    choice = parts.chance.random()
    if choice < 0.65:
        whose = prepositional(parts.chance.choice(("of", "of", "of", "for")), _rows(parts))
    elif choice < 0.85:
        whose = _for_each(parts)
    else:
        whose = prepositional("per", parts.draw("NN"))
    return joined(0, (_columns(parts), ""), (whose, "nmod"))


def _for_each(parts: Parts) -> Subtree:
    group = joined(1, (one_word("each", "DET", "DT"), "det"), (_column(parts), ""))
    return prepositional("for", group)


def _grouped(clause: Subtree, parts: Parts) -> Subtree:
    """Return a clause, now and then with *for each* and a noun before it."""
    if parts.chance.random() < 0.85:
        return clause
    comma = [(one_word(",", "PUNCT", ","), "punct")] * (parts.chance.random() < 0.7)
    return joined(1, (joined(0, (_for_each(parts), ""), *comma), "obl"), (clause, ""))


def _ordering(parts: Parts, relation: str) -> list[Dependent]:
    """Return nothing, or something like *sorted by age*."""
    if parts.chance.random() < 0.7:
        return []
    verb = one_word(parts.member("OrderingParticiples"), "VERB", "VBN")
    clause = joined(0, (verb, ""), (prepositional("by", _column(parts)), "obl"))
    return [(after_comma(clause) if parts.chance.random() < 0.4 else clause, relation)]


_KINDS: tuple[Callable[[Parts], Gold], ...] = (
    _particle_first,
    _particle_last,
    _particle_last,
    _operating,
    _setting,
    _verbless,
    _listing,
    _listing,
    _asking,
    _bare_table,
    _coded,
)
