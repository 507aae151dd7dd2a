"""A SPARQL server, and the protocol by which it is asked. No reply is ever used in part."""

from __future__ import annotations

import json
import os
import re
import weakref
from base64 import b64encode
from dataclasses import KW_ONLY, dataclass, field
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from time import monotonic, sleep
from typing import TYPE_CHECKING, Any, NamedTuple
from urllib.parse import quote, unquote, urlsplit

import pyoxigraph as ox

from sed import limits
from sed.errors import EndpointError
from sed.rdf.terms import XSD, Term, Triple, from_node, literal
from sed.stores.protocol import NO, YES, Row

if TYPE_CHECKING:
    import httpx

RESULTS, TRIPLES = "application/sparql-results+json", "application/n-triples, text/turtle;q=0.9"

_AGENT = "semantic-enquiry-desk (an English parser; python-httpx)"
_UNSAFE = re.compile(r"""[\x00-\x20<>"{}|^`\\]""")  # in an IRI, which goes back into queries
_TRIES = 4
_SHOWN = 200  # characters of a server's complaint


@dataclass(frozen=True)
class Endpoint:
    """A SPARQL server, as a source for a ``KnowledgeBase``. It is queried in place, and only read.

    Args:
        url: Where it takes queries, by HTTP or HTTPS. Nothing else is ever contacted.
        default_graph: The IRI of the graph to ask, if it is not the server's own default.
        timeout: The most seconds that one query may take.
        auth: A user name and a password, for basic or digest authentication.
        token: A bearer token.

    Raises:
        sed.Error: If the address or the timeout is no such thing.
    """

    url: str = field(repr=False)
    _: KW_ONLY
    default_graph: str | None = None
    timeout: float = 60.0
    auth: tuple[str, str] | None = field(default=None, repr=False)
    token: str | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        try:
            parts = urlsplit(self.url)
            valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except (ValueError, AttributeError, TypeError):
            valid = False
        if not valid:
            raise EndpointError("an endpoint is an address such as https://example.org/sparql")
        if not (isinstance(self.timeout, int | float) and self.timeout > 0):
            raise EndpointError(f"the timeout must be some seconds above 0, not {self.timeout!r}")
        if self.token and not re.fullmatch(r"[!-~]+", self.token):
            raise EndpointError("the token has a space or a character that no header can hold")
        if parts.username is not None:
            given = unquote(parts.username), unquote(parts.password or "")
            object.__setattr__(self, "auth", self.auth or given)
            object.__setattr__(self, "url", parts._replace(netloc=_host(self.url)).geturl())

    def __repr__(self) -> str:
        return f"<Endpoint {_public(self.url)}>"


class ResultSet(NamedTuple):
    """The result of a SELECT or an ASK. ``cut`` says that the server has a limit, and met it."""

    variables: list[str]
    rows: list[Row]
    cut: bool = False


class TooSlow(EndpointError):
    """A query took longer than we or the server would allow."""


class Client:
    """Asks one endpoint. Threads may share it.

    Attributes:
        requests: How many it has made.
    """

    def __init__(self, endpoint: Endpoint) -> None:
        self.endpoint, self.requests = endpoint, 0
        self._session: tuple[int, httpx.Client] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Client, (self.endpoint,)

    def table(self, query: str) -> ResultSet:
        """Return the result of a SELECT or an ASK.

        Raises:
            EndpointError: If the server gives none.
        """
        headers, body = self._reply(query, RESULTS)
        try:
            found = _table(json.loads(body), self.requests)
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            kind = headers.get("content-type", "nothing").partition(";")[0]
            cause = "JSON that is cut short, or is no result" if "json" in kind else kind
            raise self.error(f"sent {cause} in place of SPARQL results in JSON") from None
        most = headers.get("x-sparql-maxrows", "")
        return found._replace(cut=most.isdigit() and len(found.rows) >= int(most))

    def triples(self, query: str) -> list[Triple]:
        """Return the result of a CONSTRUCT or a DESCRIBE."""
        headers, body = self._reply(query, TRIPLES)
        if "x-sparql-maxrows" in headers:
            raise self.error("cut its result short at its own limit; ask for less")
        try:
            quads = ox.parse(body, ox.RdfFormat.TURTLE, lenient=True)
            return [(from_node(s), from_node(p), from_node(o)) for s, p, o, _ in quads]
        except SyntaxError:
            raise self.error("sent a graph that is cut short, or is not Turtle") from None

    def error(self, cause: str, kind: type[EndpointError] = EndpointError) -> EndpointError:
        """Return an error about the server, with no secret in it."""
        endpoint = self.endpoint
        keys = (each.partition("=")[2] for each in urlsplit(endpoint.url).query.split("&"))
        basic = b64encode(":".join(endpoint.auth).encode()).decode() if endpoint.auth else ""
        for secret in filter(None, (endpoint.token, basic, *(endpoint.auth or ())[1:], *keys)):
            cause = cause.replace(secret, "…")
        return kind(f"the server at {_public(endpoint.url)} {cause}"[: 2 * _SHOWN])

    def _reply(self, query: str, accept: str) -> tuple[httpx.Headers, bytes]:
        """Return a good reply. A server that is busy is waited for, within a bound."""
        patience = min(limits.RETRY_WAIT, self.endpoint.timeout)
        for left in reversed(range(_TRIES)):
            response, body = self._post(query, accept)
            status, headers = response.status_code, response.headers
            wait = _seconds(headers.get("retry-after", "1" * (status == 429)))
            if status in (429, 503) and wait is not None:
                if wait > patience or not left:
                    raise self.error(
                        f"is busy ({status}), and asks for a wait of {wait:.0f} seconds"
                    )
                patience -= wait
                sleep(wait)
            elif not (status == 401 and self._takes_digest(headers)):
                break
        self._check(response, body)
        return headers, body

    def _check(self, response: httpx.Response, body: bytes) -> None:
        status, headers = response.status_code, response.headers
        html = "html" in headers.get("content-type", "")
        said = "" if html else " ".join(body[:10_000].decode(errors="replace").split())
        if 300 <= status < 400:
            moved = _public(str(response.url.join(headers.get("location", ""))))
            raise self.error(f"redirects ({status}) to {moved}; name that address if you trust it")
        if status in (401, 403):
            given = self.endpoint.auth or self.endpoint.token
            cause = "does not accept the credentials" if given else "asks for a sign-in"
            raise self.error(f"{cause} ({status})")
        if headers.get("x-sql-state") == "S1TAT":
            raise self.error("ran out of time, and gave only a partial result", TooSlow)
        if status != 200:
            slow = status in (408, 504) or re.search("(?i)time.?out|timed out|execution time", said)
            cause = f"answered {status} {response.reason_phrase}: {said}".rstrip(": ")
            raise self.error(cause, TooSlow if slow else EndpointError)
        if html:
            raise self.error("sent an HTML page; it may want a sign-in, or be no SPARQL endpoint")

    def _post(self, query: str, accept: str) -> tuple[httpx.Response, bytes]:
        import httpx  # imported late, to keep start-up quick

        endpoint, body = self.endpoint, bytearray()
        form = {"query": query.encode(errors="replace").decode()}
        form |= {"default-graph-uri": endpoint.default_graph} if endpoint.default_graph else {}
        deadline = monotonic() + endpoint.timeout
        self.requests += 1
        try:
            with self._http().stream(
                "POST", endpoint.url, data=form, headers={"Accept": accept}
            ) as reply:
                for chunk in reply.iter_bytes():
                    body += chunk
                    if monotonic() > deadline:
                        raise httpx.ReadTimeout("")
                    if len(body) > limits.REPLY:
                        raise self.error(f"sent more than the limit of {limits.REPLY // 2**20} MB")
                return reply, bytes(body)
        except (httpx.ConnectError, httpx.ConnectTimeout, httpx.InvalidURL) as error:
            raise self.error(f"can't be reached: {error}") from None
        except httpx.TimeoutException:
            cause = f"timed out: it took more than the timeout of {endpoint.timeout:g} seconds"
            raise self.error(cause, TooSlow) from None
        except httpx.HTTPError as error:
            raise self.error(f"cut its reply short, so that is incomplete: {error}") from None

    def _http(self) -> httpx.Client:
        """Return this process's session. No proxy or credential of the environment is used."""
        import ssl

        import httpx

        if not self._session or self._session[0] != os.getpid():
            endpoint = self.endpoint
            bearer = {"Authorization": f"Bearer {endpoint.token}"} if endpoint.token else {}
            session = httpx.Client(
                auth=endpoint.auth,
                headers={"User-Agent": _AGENT, **bearer},
                timeout=endpoint.timeout,
                verify=ssl.create_default_context() if endpoint.url.startswith("https") else False,
                trust_env=False,
            )
            weakref.finalize(self, session.close)
            self._session = os.getpid(), session
        return self._session[1]

    def _takes_digest(self, headers: httpx.Headers) -> bool:
        """Change to digest authentication, and say so, if the server asks for that."""
        import httpx

        asked = headers.get("www-authenticate", "").lower().startswith("digest")
        if not (asked and self.endpoint.auth) or isinstance(self._http().auth, httpx.DigestAuth):
            return False
        self._http().auth = httpx.DigestAuth(*self.endpoint.auth)
        return True


def _host(url: str) -> str:
    return urlsplit(url).netloc.rpartition("@")[2]


def _public(url: str) -> str:
    """Return an address without the parts that may hold a secret."""
    return urlsplit(url)._replace(netloc=_host(url), query="", fragment="").geturl()


def _seconds(retry_after: str) -> float | None:
    """Return the wait that a header asks for, in seconds or until a date."""
    if retry_after.isascii() and retry_after.isdigit():
        return float(retry_after)
    try:
        return max((parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds(), 0)
    except (TypeError, ValueError):
        return None


def _table(result: Any, request: int) -> ResultSet:
    if "boolean" in result:
        return ResultSet([], [YES if result["boolean"] else NO])
    variables, bindings = result["head"]["vars"], result["results"]["bindings"]
    if variables == ["__ASK_RETVAL"]:  # Virtuoso's
        verdicts = (each["__ASK_RETVAL"]["value"] for each in bindings)
        return ResultSet([], [YES if any(each not in ("0", "false") for each in verdicts) else NO])
    rows = [
        tuple(_term(row[name], request) if name in row else None for name in variables)
        for row in bindings
    ]
    return ResultSet(variables, rows)


def _term(node: dict[str, str], request: int) -> Term:
    """Return one value of a result. A blank node's name holds for that result alone."""
    text = node["value"]
    if node["type"] == "uri":
        return _UNSAFE.sub(lambda mark: quote(mark[0]), text)
    if node["type"] == "bnode":
        return f"_:r{request}_{text.encode().hex()}"
    datatype = node.get("datatype", XSD + "string")
    if language := node.get("xml:lang"):
        return f"{literal(text)}@{re.sub('[^a-z0-9-]', '', language.lower())}"
    if datatype == XSD + "boolean":
        text = {"1": "true", "0": "false"}.get(text, text)
    return literal(text) + f"^^<{_UNSAFE.sub('', datatype)}>" * (datatype != XSD + "string")
