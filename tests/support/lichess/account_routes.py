"""Signing in with PKCE, tokens, and the account behind a token."""

import base64
import hashlib
from html import escape
from urllib.parse import urlencode, urlsplit

from starlette.responses import HTMLResponse, RedirectResponse, Response

from . import player_json
from .accounts import new_id
from .refusal import Refusal

YEAR_S = 365 * 86_400


def _oauth_error(error, description):
    return Refusal(description, body={"error": error, "error_description": description})


def _authorization(site, request):
    query = dict(request.query_params)
    for field in ("client_id", "redirect_uri", "code_challenge"):
        if not query.get(field):
            raise _oauth_error("invalid_request", f"{field} is missing")
    for field, value in (("response_type", "code"), ("code_challenge_method", "S256")):
        if query.get(field) != value:
            raise _oauth_error("invalid_request", f"{field} must be {value}")
    if not urlsplit(query["redirect_uri"]).path:
        raise _oauth_error("invalid_request", "redirect_uri needs a path")
    if not site.settings.consenting:
        raise Refusal("Nobody is signed in: set `consenting` on the stand-in", 401)
    return query


def consent_page(site, request, form):
    query = _authorization(site, request)
    return HTMLResponse(
        '<!doctype html><html lang="en"><title>Authorization</title><link rel="icon" href="data:,">'
        f"<p>{escape(query['client_id'])} asks to act as {escape(site.settings.consenting)}."
        f'<form method="post" action="/oauth?{escape(request.url.query)}">'
        '<button name="answer" value="authorize">Authorize</button> '
        '<button name="answer" value="cancel">Cancel</button></form>'
    )


def consent(site, request, form):
    query = _authorization(site, request)
    if form.get("answer") == "cancel":
        result = {"error": "access_denied", "error_description": "The user said no"}
    else:
        result = {"code": "liu_" + new_id(32)}
        site.accounts.grants[result["code"]] = query, site.accounts.user(site.settings.consenting)
    if "state" in query:
        result["state"] = query["state"]
    # The redirect's own query is lost, as it is on Lichess.
    target = urlsplit(query["redirect_uri"])._replace(query=urlencode(result))
    return RedirectResponse(target.geturl(), 303)


def trade_code(site, request, form):
    if form.get("grant_type") != "authorization_code":
        raise _oauth_error("unsupported_grant_type", "grant_type must be authorization_code")
    verifier = form.get("code_verifier", "")
    if len(verifier) < 43:
        raise _oauth_error("invalid_request", "code_verifier is too short")
    if form.get("code") not in site.accounts.grants:
        raise _oauth_error("invalid_grant", "The code is unknown or used")
    query, user = site.accounts.grants.pop(form["code"])
    for field in ("client_id", "redirect_uri"):
        if form.get(field) != query[field]:
            raise _oauth_error("invalid_grant", f"The code is for another {field}")
    digest = base64.urlsafe_b64encode(hashlib.sha256(verifier.encode()).digest())
    if digest.decode().rstrip("=") != query["code_challenge"]:
        raise _oauth_error("invalid_grant", "code_verifier does not match code_challenge")
    secret = site.accounts.issue(user, query.get("scope", "").split(), YEAR_S)
    return {"token_type": "Bearer", "access_token": secret, "expires_in": YEAR_S}


def revoke(site, request, form):
    site.revoke(site.accounts.bearer(request).secret)
    return Response(status_code=204)


def describe_tokens(site, request, form):
    def describe(token):
        scopes = ",".join(token.scopes)
        return {"userId": token.user.id, "scopes": scopes, "expires": token.expires_ms}

    known = site.accounts.tokens
    asked = [secret.strip() for secret in request.state.text.split(",")]
    return {secret: describe(known[secret]) if secret in known else None for secret in asked}


def account(site, request, form):
    user = site.accounts.bearer(request).user
    perf = {"games": 40, "rating": user.rating, "rd": 60, "prog": 0}
    return player_json.present(
        id=user.id,
        username=user.name,
        title="BOT" if user.bot else None,
        perfs=dict.fromkeys(("bullet", "blitz", "rapid", "classical", "correspondence"), perf),
        url=f"{site.settings.url}/@/{user.name}",
        **player_json.UNKNOWN_FIELD,
    )


def playing(site, request, form):
    user = site.accounts.bearer(request).user
    games = [player_json.own_game(game, game.color_of(user)) for game in site.games_of(user)]
    games.sort(key=lambda game: not game["isMyTurn"])
    return {
        "nowPlaying": games[: int(request.query_params.get("nb", 9))],
        "nbMyTurn": sum(game["isMyTurn"] for game in games),
    }


ROUTES = [
    ("GET", "/oauth", consent_page),
    ("POST", "/oauth", consent),
    ("POST", "/api/token", trade_code),
    ("DELETE", "/api/token", revoke),
    ("POST", "/api/token/test", describe_tokens),
    ("GET", "/api/account", account),
    ("GET", "/api/account/playing", playing),
]
