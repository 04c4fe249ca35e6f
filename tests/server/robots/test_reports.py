import pytest

from chessbot.robots import commands
from chessbot.robots.findings import Done, Edges, Homed, Inputs, read_finding
from chessbot.robots.protocol import Order
from chessbot.robots.state import Halt, Routine
from chessbot.robots.views.players import fault_view
from support.paper_robot import PaperRobot


@pytest.fixture
def paper():
    """With 1. e4 under way."""
    paper = PaperRobot()
    paper.work()
    paper.play("e4")
    paper.report(received=paper.decide().id)
    return paper


@pytest.mark.parametrize(
    ("kind", "found", "finding"),
    [
        ("home", "", Homed()),
        ("home", "1,2", Homed((1, 2))),
        ("home", "1,2,0.5", Homed((1, 2), 0.5)),
        ("sense", "1,0,1", Inputs((True, False), True)),
        ("scan", "1,2,3,0.5", Edges(True, ((2, 3, 0.5),))),
        ("scan", "0,2", Edges(False, ())),
        ("carry", "0", Edges(False, ())),
        ("carry", "", Done()),
        ("nudge", "1,2", Done()),
    ],
)
def test_numbers_mean_what_their_order_says(kind, found, finding):
    assert read_finding(Order(kind=kind), found) == finding


def test_a_restart_leaves_the_piece_anywhere_on_its_path(paper):
    job = paper.robot.link.job
    paper.restart()
    [doubt] = paper.robot.pieces.doubts
    assert (doubt.piece, doubt.path) == (job.piece, job.order.path)
    assert (paper.robot.carriage.homed, paper.robot.pieces.board_unsure) == (False, True)


def test_a_report_that_was_overtaken_changes_nothing(paper):
    paper.obey()
    before = paper.robot
    paper.report(done=1, fault="switch_hit", homed=False)
    assert paper.robot == before


def test_a_lost_piece_is_searched_for_twice_before_anyone_is_troubled(paper):
    for halt in (None, None, Halt("piece_stuck")):
        paper.report(fault="piece_missing")
        assert paper.robot.halt == halt
        if not halt:
            assert paper.decide().resume
            paper.obey()


def test_a_fault_from_newer_firmware_keeps_its_code(paper):
    paper.report(fault="on_fire")
    view = fault_view(paper.robot)
    assert (view.code, view.remedy) == ("on_fire", "Update the server.")


def test_a_stop_keeps_the_fault_that_says_what_to_put_right(paper):
    paper.report(fault="switch_stuck", stops=1)
    assert paper.robot.halt == Halt("switch_stuck", by_person=True)


def test_only_the_last_run_of_presses_answers_and_only_once_it_is_over(paper):
    paper.obey()
    paper.command(commands.start_errand, Routine("check_magnet"))
    paper.decide()
    paper.report(presses=3, run=1, pressing=True)
    assert paper.robot.activity.question
    paper.report(pressing=False)
    assert [finding.index for finding in paper.robot.activity.run.findings] == [0]
