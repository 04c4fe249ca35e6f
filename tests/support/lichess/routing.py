"""How a request reaches a handler, which takes the site, the request and its form."""

import json
from urllib.parse import parse_qsl

from starlette.responses import JSONResponse
from starlette.routing import Route

from .refusal import Refusal

OK = {"ok": True}


def route(site, method, path, handler):
    async def endpoint(request):
        request.state.text = (await request.body()).decode(errors="replace")
        try:
            answer = handler(site, request, _form(request), **request.path_params)
        except Refusal as refusal:
            return JSONResponse(refusal.body, refusal.status)
        return JSONResponse(answer) if isinstance(answer, dict | list) else answer

    return Route(path, endpoint, methods=[method])


def _form(request):
    kind = request.headers.get("content-type", "")
    if kind.startswith("application/x-www-form-urlencoded"):
        return dict(parse_qsl(request.state.text))
    # The specification names only forms, but Lichess's own client sends JSON.
    if kind.startswith("application/json"):
        try:
            fields = json.loads(request.state.text).items()
        except (ValueError, AttributeError):
            raise Refusal("The body is not a JSON object") from None
        return {
            name: value if isinstance(value, str) else json.dumps(value)
            for name, value in fields
            if value is not None
        }
    return {}
