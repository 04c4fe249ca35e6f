"""The event stream, and the ways to get a game."""

from starlette.responses import JSONResponse

from . import player_json, spectator_json
from .accounts import new_id
from .refusal import Refusal, not_found
from .routing import OK
from .site import Seek
from .streams import Stream
from .terms import boolean, challenge_terms, color_of, number, seek_terms

PLAY_SCOPES = ("bot:play", "board:play")
DECLINE_REASONS = (
    *("generic", "later", "tooFast", "tooSlow", "timeControl", "rated", "casual"),
    *("standard", "variant", "noBot", "onlyBot"),
)


def events(site, request, form):
    token = site.accounts.bearer(request, "challenge:read", *PLAY_SCOPES)
    user = token.user
    site.event_stream_limit.spend(token)
    site.close("events", user, token)
    stream = Stream(site, request, ("events", user, token), token)
    for game in site.games_of(user):
        stream.send(player_json.game_event("gameStart", game, game.color_of(user)))
    for offer in site.challenges.values():
        if offer.status == "created" and user in (offer.challenger, offer.dest):
            stream.send(player_json.challenge_event("challenge", offer, site.settings.url))
    stream.send(player_json.UNKNOWN_LINE)
    return stream


def seek(site, request, form):
    token = site.accounts.board_player(request)
    color_of(form)
    wish = Seek(token.user, seek_terms(form))
    site.seek_limit.spend(request.client.host)
    if wish.terms.days:
        site.seeks.append(wish)
        return {"id": new_id()}
    for earlier in [each for each in site.seeks if each.user == wish.user and each.terms.clock]:
        site.withdraw(earlier)
    site.seeks.append(wish)
    return Stream(site, request, ("seek", wish), token, on_close=lambda: site.withdraw(wish))


def _challenge_token(site, request):
    return site.accounts.bearer(request, "challenge:write", *PLAY_SCOPES)


def challenge_ai(site, request, form):
    user = _challenge_token(site, request).user
    level = number(form, "level", range(1, 9))
    terms = challenge_terms(form | {"rated": "false"})
    white, black = (None, user) if color_of(form) == "black" else (user, None)
    site.ai_game_limit.spend(request.client.host)
    game = site.start(white, black, terms, "ai", level)
    answer = spectator_json.summary(game) | spectator_json.progress(game)
    return JSONResponse(answer | {"fullId": game.full_ids[game.color_of(user)]}, 201)


def challenge(site, request, form, name):
    token = _challenge_token(site, request)
    dest = site.accounts.users.get(name.lower())
    if dest is None:
        raise Refusal(f"No such user: {name}")
    if dest == token.user:
        raise Refusal("You cannot challenge yourself")
    keep_alive = boolean(form, "keepAliveStream")
    offer = site.challenge(token.user, dest, challenge_terms(form), color_of(form))
    answer = player_json.challenge(offer, site.settings.url) | {"direction": "out"}

    def let_lapse():
        if offer.terms.clock:
            site.lapse_later(offer)

    if not keep_alive:
        let_lapse()
        return answer
    stream = Stream(site, request, ("challenge", offer.id), token, on_close=let_lapse)
    stream.send(answer)
    return stream


def answer_challenge(site, request, form, challenge_id, answer):
    user = _challenge_token(site, request).user
    game = site.games.get(challenge_id)
    if answer == "cancel" and game and site.challenges.get(challenge_id) and game.color_of(user):
        # The challenge was accepted first.
        game.act(game.color_of(user), "abort")
        return OK
    offer = site.open_challenge(challenge_id)
    if answer == "accept" and user == offer.dest:
        if not user.bot and not offer.terms.suit_a_board("friend"):
            raise Refusal("The Board API cannot play this game")
        site.accept(offer)
    elif answer == "decline" and user == offer.dest:
        site.decline(offer, form["reason"] if form.get("reason") in DECLINE_REASONS else "generic")
    elif answer == "cancel" and user == offer.challenger:
        site.cancel(offer)
    else:
        raise not_found()
    return OK


ROUTES = [
    ("GET", "/api/stream/event", events),
    ("POST", "/api/board/seek", seek),
    ("POST", "/api/challenge/ai", challenge_ai),
    ("POST", "/api/challenge/{name}", challenge),
    ("POST", "/api/challenge/{challenge_id}/{answer}", answer_challenge),
]
