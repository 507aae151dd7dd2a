"""An English parser that asks a knowledge graph before it attaches anything.

>>> import sed
>>> sed.parse("I ate pizza with a fork.").decisions[0].choice.text
'ate'
"""

from sed.desk.decision import Decision, Evidence
from sed.desk.enquiry import Candidate
from sed.desk.remedies import Remedy
from sed.desk.rules import Policy, Rule, Ruling
from sed.display.comparison import Comparison, compare
from sed.display.explorer import explore
from sed.errors import Error
from sed.faults import Fault
from sed.knowledge.base import KnowledgeBase
from sed.parser import Parser, parse
from sed.reading import Reading
from sed.word import Word

__all__ = [
    "Candidate",
    "Comparison",
    "Decision",
    "Error",
    "Evidence",
    "Fault",
    "KnowledgeBase",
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
