"""What every HTTP request must pass: its token or its Host, and the size of its body."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import dataclass
from hmac import compare_digest
from http import HTTPStatus
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from sed import limits

_HEADERS = {
    HTTPStatus.UNAUTHORIZED: {"WWW-Authenticate": "Bearer"},
    HTTPStatus.SERVICE_UNAVAILABLE: {"Retry-After": "1"},
}


def is_loopback(host: str) -> bool:
    """Whether only this machine can reach a host."""
    with suppress(ValueError):
        return ip_address(host).is_loopback
    return host == "localhost"


def as_response(content: object, status: HTTPStatus = HTTPStatus.OK) -> Response:
    """Return JSON in ASCII, which can hold even a broken character that it was sent."""
    return Response(json.dumps(content), status, _HEADERS.get(status), "application/json")


def refused(cause: str, status: HTTPStatus, **more: Any) -> Response:
    """Return the reply to any request that is not met."""
    return as_response({"refused": cause, **more}, status)


@dataclass
class Guard:
    """Wraps an application.

    With no token, the Host must be this machine, so that no web page can have its own name lead
    here.
    """

    app: ASGIApp
    token: str

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        body, more, refusal = bytearray(), True, self._refusal(scope)
        while more and not refusal:
            message = await receive()
            body += message.get("body", b"")
            more = message.get("more_body", False)
            if len(body) > limits.SERVED_BODY:
                cause = f"the body is over the limit of {limits.SERVED_BODY:,} bytes"
                refusal = refused(cause, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        read: list[Message] = [{"type": "http.request", "body": bytes(body)}]

        async def again() -> Message:
            return read.pop() if read else await receive()

        return await (refusal or self.app)(scope, again, send)

    def _refusal(self, scope: Scope) -> Response | None:
        headers = Headers(scope=scope)
        if self.token:
            scheme, _, given = headers.get("authorization", "").partition(" ")
            known = scheme.lower() == "bearer" and compare_digest(
                given.encode(), self.token.encode()
            )
            if known or scope["path"] == "/health":
                return None
            return refused(
                "it needs the server's token, as a bearer token", HTTPStatus.UNAUTHORIZED
            )
        with suppress(ValueError):
            if is_loopback(urlsplit(f"//{headers.get('host', '')}").hostname or ""):
                return None
        return refused("the Host header must name this machine", HTTPStatus.MISDIRECTED_REQUEST)
