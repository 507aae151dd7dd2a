"""Answering a question: its trees, its readings, and what to say when there is no answer.

>>> import sed
>>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
>>> answer = parser.ask("Who owns the heaviest fan?")
>>> answer.paraphrase, str(answer)
('each potter that is the owner of the fan with the greatest weight', 'Mei Tanaka')
"""
