"""An English parser that asks a knowledge graph before it attaches anything.

>>> import sed
>>> sed.parse("I ate pizza with a fork.").decisions[0].choice.text
'ate'
"""

from sed import moved
from sed.commands.command import Command
from sed.conversation import Conversation
from sed.desk.decision import Evidence
from sed.desk.enquiry import Candidate
from sed.desk.remedies import Remedy
from sed.desk.rules import Policy, Rule, Ruling
from sed.errors import Error
from sed.knowledge_base import KnowledgeBase
from sed.mentions.mention import Mention
from sed.notebook.comparison import Comparison, compare
from sed.notebook.explorer import explore
from sed.parser import Parser, parse
from sed.results.answer import Answer
from sed.results.decision import Decision
from sed.results.fact import Fact
from sed.results.reading import Reading
from sed.stores.endpoint import Endpoint
from sed.syntax.faults import Fault
from sed.syntax.words import Word

__all__ = [
    "Answer",
    "Candidate",
    "Command",
    "Comparison",
    "Conversation",
    "Decision",
    "Endpoint",
    "Error",
    "Evidence",
    "Fact",
    "Fault",
    "KnowledgeBase",
    "Mention",
    "Parser",
    "Policy",
    "Reading",
    "Remedy",
    "Rule",
    "Ruling",
    "Word",
    "compare",
    "explore",
    "parse",
]

moved.keep_old_paths(globals())
