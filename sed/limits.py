"""The sizes past which input is refused, so that none can exhaust the machine.

All are set by hand. docs/corpora.md lists them.
"""

SENTENCE_WORDS = 1_000
SENTENCE_CHARACTERS = 50_000
TREE_DEPTH = 200  # phrases within phrases

EXPANSION = 200  # of a gzip file, once past the size below
FREE_EXPANSION = 64 * 2**20  # bytes, for XML entities too

WORKBOOK = 512 * 2**20  # bytes, unpacked
SHEET_CELLS = 20_000_000  # with the empty ones before a row's last

STORES = 4 * 2**30  # bytes, for all the stores in the cache folder
STORED_BYTES = 6 * 2**20  # of a file that gets a store, if it also has this many triples:
STORED_TRIPLES = 500_000

REPLY = 512 * 2**20  # bytes from a server, for one query
RETRY_WAIT = 30  # seconds in all that a server may ask us to wait, for one query
REFERENTS = 1_000  # that are fetched from a store for one noun phrase

GRAPH_DEPTH = 100  # of brackets in JSON-LD, or of elements in RDF/XML
INFERRED = 20_000_000  # triples that are stored, or spelt out for a query or an export
RICH_TRIPLES = 10_000  # that owlrl is given
QUERY_DEPTH = 30  # of brackets
QUERY_OPERATORS = 2_000  # and separators, each of which may deepen the engine's recursion
QUERY_CHARACTERS = 50_000

DESCRIPTION_DEPTH = 16  # phrases within one noun phrase
SUPERLATIVES = 4  # within one description. Each doubles the length of its query

QUESTION_WORDS = 100
QUESTION_LINKS = 8  # in one chain. An engine's work on the query may multiply with each
QUESTION_PARTS = 48  # content words
QUERY_WORK = 5_000_000  # matches that a question's query is reckoned to make, beyond one a thing
RIVAL_WORK = 200_000  # the same, for a reading that is not the best

SERVED_BODY = 2**20  # bytes of a request
SERVED_ROWS = 100_000  # or triples, of a result
SERVED_TURNS = 20  # earlier questions that come with one
SERVED_AT_ONCE = 32  # requests that are running or waiting
AGENT_CHARACTERS = 20_000  # of a tool's result
