import chess
import pytest

from chessbot.game import NotNow
from chessbot.robots import commands
from chessbot.robots.state import Drawing, Jog, ReadMove, Routine
from support import profile_with
from support.paper_robot import PaperRobot


@pytest.fixture
def paper():
    paper = PaperRobot(at_board=("white",))
    paper.work()
    return paper


def test_an_errand_lifts_a_fault_but_not_a_stop(paper):
    paper.report(fault="switch_stuck")
    assert commands.start_errand(paper.robot, Routine("home")).halt is None
    with pytest.raises(NotNow, match="Resume"):
        commands.start_errand(commands.stop(paper.robot), Routine("home"))


def test_resume_puts_the_board_in_doubt_only_if_it_had_stopped(paper):
    assert commands.resume(paper.robot) == paper.robot
    assert commands.resume(commands.stop(paper.robot)).pieces.board_unsure


@pytest.mark.parametrize(("kind", "keeps"), [("home", True), ("check_motors", False)])
def test_an_errand_that_disturbs_the_pieces_gives_the_game_up(paper, kind, keeps):
    robot = commands.start_errand(paper.robot, Routine(kind))
    assert (robot.game_id is not None, robot.seating.target is not None) == (keeps, keeps)


def test_done_is_for_the_side_at_the_board_and_may_be_pressed_twice(paper):
    with pytest.raises(NotNow, match="at the board"):
        commands.done(paper.robot, paper.game, "black")
    reading = commands.done(paper.robot, paper.game, "white")
    assert reading.activity.errand == ReadMove(last=None)
    assert commands.done(reading, paper.game, "white") == reading


def test_jogs_add_up(paper):
    paper.command(commands.start_errand, Jog((70, 250)))
    paper.command(commands.jog, 10, -5)
    assert paper.robot.activity.errand == Jog((80, 245))


def test_a_second_drawing_waits_until_the_first_is_cancelled(paper):
    paper.command(commands.draw, Drawing("a", "First", 3))
    with pytest.raises(NotNow, match="First"):
        paper.command(commands.draw, Drawing("b", "Second", 3))
    assert commands.cancel_drawing(paper.robot, "b") == paper.robot
    assert commands.cancel_drawing(paper.robot, "a").history.verdict_on("draw").code == "cancelled"


def test_pieces_keep_their_ids_and_squares_under_another_profile(paper):
    robot = commands.set_profile(paper.robot, profile_with("large"))
    assert robot.pieces[4] == ("K", robot.machine.squares[chess.E1])
    assert robot.pieces.doubted == {32, 33}
