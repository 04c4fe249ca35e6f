from dataclasses import replace

import pytest

from chessbot.robots import commands, scheduler
from chessbot.robots.findings import Edges
from chessbot.robots.state import Jog, Routine
from support.paper_robot import PaperRobot


@pytest.fixture
def paper():
    paper = PaperRobot()
    assert paper.work() == ["home", "park"]
    return paper


def test_a_capture_is_two_carries_and_is_in_sync_only_after_the_last_is_seen(paper):
    paper.play("e4 d5")
    paper.work()
    paper.play("exd5")
    for symbol in "pP":
        assert paper.decide().kind == "carry"
        assert paper.robot.pieces[paper.robot.link.job.piece].symbol == symbol
        paper.obey(checked=0)
    assert paper.robot.has_laid_out(paper.game.fen)
    assert not paper.robot.in_sync(paper.game)
    paper.report(checked=paper.said["done"])
    assert paper.robot.in_sync(paper.game)


@pytest.mark.parametrize(("rounds", "carries"), [(2, 8), (3, 0)])
def test_it_follows_move_by_move_unless_it_is_far_behind(paper, rounds, carries):
    paper.play("Nf3 Nf6 Ng1 Ng8 " * rounds)
    assert paper.work().count("carry") == carries


def test_a_new_profile_comes_first_then_homing_then_an_errand_then_the_game(paper):
    paper.play("e4")
    paper.command(commands.start_errand, Jog((70, 250)))
    paper.robot = paper.robot.having(replace(paper.robot.link, profile_id="other"))
    assert paper.decide().kind == "configure"
    paper.restart()
    assert paper.work()[:3] == ["home", "park", "carry"]


def test_the_board_is_looked_at_before_a_doubt_and_a_doubt_before_the_storage(paper):
    sure = paper.robot
    storage = replace(sure.pieces, storage_unsure=True)
    doubt = storage.doubting_centres([3])
    for pieces, task in ((doubt.doubting_board(), "board"), (doubt, "doubt"), (storage, "storage")):
        paper.robot = sure.having(pieces)
        assert (paper.decide().kind, paper.task) == ("scan", task)


def test_with_a_seat_at_the_board_it_looks_along_a_route_first(paper):
    paper.command(commands.seat_at_board, ["black"], True)
    paper.play("e4")
    assert (paper.decide().kind, paper.task) == ("scan", "route")


def test_a_procedure_goes_on_but_not_under_other_code(paper, monkeypatch):
    paper.command(commands.start_errand, Routine("check_board"))
    first = paper.decide()
    paper.obey()
    assert paper.robot.activity.run.findings == (Edges(False, ()),)
    under_way = paper.robot
    assert paper.decide().path != first.path
    assert len(paper.robot.activity.run.findings) == 1

    monkeypatch.setattr(scheduler, "_code_version", lambda: "upgraded")
    paper.robot = under_way
    paper.decide()
    assert paper.robot.activity.run.findings == ()
