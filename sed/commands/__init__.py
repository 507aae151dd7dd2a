"""What a command asks to be done, to which things, and with which value.

>>> import sed
>>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
>>> (command,) = parser.parse("Turn off the fan in the shop.").commands
>>> command.action, [*map(str, command.targets)]
('turn off', ['http://example.org/fan2'])
"""

from __future__ import annotations

from collections.abc import Callable

from sed.commands.command import Command
from sed.logic.clauses import Spotted, clauses_of
from sed.rdf.labels import normalised
from sed.rdf.terms import Term
from sed.schema.world import World
from sed.syntax.derivation import Derivation


def find_commands(
    derivation: Derivation, world: World, antecedents: Callable[[int], tuple[Term, ...]]
) -> tuple[Command, ...]:
    """Return the commands of a sentence. A statement, a question or a prohibition has none.

    The graph is not surveyed for a sentence that can't be one.

    Args:
        antecedents: Gives the things that a pronoun stands for, by its index.
    """
    words = derivation.tree.words
    spellings = ({normalised(each.spelling), each.lemma.lower()} for each in words)
    nouns = {at for at, own in enumerate(spellings) if any(map(world.names.has_word, own))}
    clauses = clauses_of(words, Spotted(nouns=nouns)) or clauses_of(words, Spotted())
    if clauses and world:
        from sed.commands.resolving import commands_of  # imported late, to keep start-up quick

        return commands_of(derivation, world, antecedents)
    return tuple(
        Command(each.action, "unknown", tuple(each.words), "There is no graph.", (), None, None, {})
        for each in clauses
        if each.cues and not each.spares
    )
