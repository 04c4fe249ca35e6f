"""Trying a puzzle. A wrong move is counted and not played, so a robot puts its piece back."""

from dataclasses import replace

import chess

from chessbot.game.errors import NotNow
from chessbot.game.game import Game, Ply
from chessbot.game.names import Names
from chessbot.game.outcome import no_move_left
from chessbot.game.players import Person, Players, Tutor
from chessbot.game.puzzle import Exercise


def game_for(exercise: Exercise) -> Game:
    game = Game.new(exercise.puzzle.fen, automatic_draws=False)
    players = Players(Tutor(), Tutor()).seating(game.turn, Person())
    return replace(game, players=players, names=Names(), exercise=exercise)


def attempt(game: Game, played: Game) -> Game:
    """`played` is the game with the player's move. Any mate is right."""
    if played is game or (exercise := game.exercise) is None:
        return played
    puzzle, move = exercise.puzzle, played.plies[-1]
    is_mate = played.outcome is not None and played.outcome.termination == "checkmate"
    if not (is_mate or move.uci in (puzzle.solution[len(game.plies)], *puzzle.also_right)):
        wrong = replace(exercise, wrong_tries=exercise.wrong_tries + 1, last_wrong=move.san)
        return replace(game, exercise=wrong)
    # A solution that ends with the reply leaves nothing more to find.
    is_solved = is_mate or puzzle.graded or len(played.plies) >= len(puzzle.solution) - 1
    right = replace(exercise, state="solved" if is_solved else "open", last_wrong=None)
    return replace(played, exercise=right)


def revealed(game: Game) -> Game:
    """The tutor takes both sides, and plays the solution from as far as it has been followed."""
    if (exercise := game.exercise) is None:
        raise NotNow("Only a puzzle has a solution.")
    if tuple(ply.uci for ply in game.plies) != exercise.puzzle.solution[: len(game.plies)]:
        game = replace(game, plies=(), outcome=None, takeback_version=game.version + 1)
    state = "shown" if exercise.state == "open" else exercise.state
    exercise = replace(exercise, state=state, last_wrong=None)
    return replace(game, players=Players(Tutor(), Tutor()), exercise=exercise)


def with_next_move(game: Game) -> Game:
    assert game.exercise
    board, uci = game.board(), game.exercise.puzzle.solution[len(game.plies)]
    ply = Ply(uci, board.san_and_push(chess.Move.from_uci(uci)), board.fen())
    return replace(game, plies=(*game.plies, ply), outcome=no_move_left(board))
