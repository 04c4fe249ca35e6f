"""Commands, reports and decisions in any order, with a sensor that finds nothing."""

from contextlib import suppress

import chess
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from chessbot.game import NotNow
from chessbot.planning import PlanningError
from chessbot.robots import Robot, commands
from chessbot.robots.places import free_slots
from chessbot.robots.state import Routine
from chessbot.robots.views.players import robot_view
from chessbot.robots.views.table import table_view
from chessbot.store import RobotRecord
from support import profile_with
from support.paper_robot import PaperRobot

FEN = "4k3/1P4p1/8/3p4/4P3/8/8/R3K3 w Q - 0 1"
SET = [
    (piece.symbol(), chess.square_name(at)) for at, piece in chess.Board(FEN).piece_map().items()
]
PROFILES = [profile_with(), profile_with("staunton")]
INDEX = st.integers(0, 99)


class Robots(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.paper = PaperRobot(FEN)
        self.paper.command(commands.set_pieces, SET)
        self.paper.robot = self.robot.having(self.pieces.without_doubts(self.pieces.doubted))
        self.paper.work()
        self.set, self.last_id = self.identities(), 0

    @property
    def robot(self):
        return self.paper.robot

    @property
    def pieces(self):
        return self.robot.pieces

    def identities(self):
        pieces = self.pieces
        return sorted(each[:2] for each in (*pieces.standing, *pieces.lifted, *pieces.away))

    def attempt(self, command, *arguments):
        with suppress(NotNow, PlanningError):
            self.paper.command(command, *arguments)
            return True

    @rule(index=INDEX)
    def move(self, index):
        moves = list(self.paper.game.board().legal_moves)
        if self.paper.game.in_play:
            self.paper.play(moves[index % len(moves)].uci())

    @rule(steps=st.sampled_from([1, 2, 5, 40]), checked=st.booleans())
    def work(self, steps, checked):
        for _ in range(steps):
            if order := self.paper.decide():
                found = "0,0,0" if order.kind == "sense" else ""
                self.paper.obey(found, checked=order.id if checked else 0)

    @rule()
    def decide(self):
        before = self.robot
        self.paper.decide()
        if before.halt or before.link.at_work:
            assert self.robot.link.job == before.link.job

    @rule(fault=st.sampled_from(["piece_missing", "switch_hit", "stop_ordered", "driver_silent"]))
    def fault(self, fault):
        self.paper.report(fault=fault)

    @rule()
    def restart(self):
        self.paper.restart()

    @rule(command=st.sampled_from(["stop", "resume", "cancel_errand", "check_board"]))
    def command(self, command):
        self.attempt(getattr(commands, command))

    @rule(kind=st.sampled_from(["home", "check_board", "check_switches", "check_sensor"]))
    def errand(self, kind):
        self.attempt(commands.start_errand, Routine(kind))

    @rule(at_board=st.sampled_from([(), ("white",), ("black", "white")]))
    def show(self, at_board):
        self.attempt(commands.show, self.paper.game, at_board)

    @rule()
    def done(self):
        self.attempt(commands.done, self.paper.game, self.paper.game.turn)

    @rule(profile=st.sampled_from(PROFILES))
    def set_profile(self, profile):
        self.attempt(commands.set_profile, profile)

    @precondition(lambda self: self.robot.activity.question)
    @rule(index=INDEX)
    def answer(self, index):
        question = self.robot.activity.question
        choice = index % len(question.choices)
        if question.codes[choice] != "lost":  # which gives a piece up
            self.paper.command(commands.answer, question.id, choice)

    @precondition(lambda self: len(self.pieces.standing) > 2 and not self.robot.link.job)
    @rule(index=INDEX)
    def take_by_hand(self, index):
        """As reading a capture does."""
        if not self.robot.link.carrying:
            victim = self.pieces.standing[index % len(self.pieces.standing)].id
            self.paper.robot = self.robot.afresh().having(self.pieces.lifting([victim]))

    @precondition(lambda self: self.pieces.lifted and free_slots(self.robot))
    @rule(found=st.booleans(), brought_back=st.booleans())
    def search_storage(self, found, brought_back):
        """As a sensor that works would have it."""
        pieces, symbol = self.pieces, self.pieces.lifted_symbols[0]
        if found:
            pieces = pieces.putting(symbol, self.robot.machine.slots[free_slots(self.robot)[0]])
        pieces = pieces.after_searching_storage()
        pieces = pieces.returning([symbol]) if brought_back else pieces
        self.paper.robot = self.robot.afresh().having(pieces)

    @rule()
    def set_pieces(self):
        if self.attempt(commands.set_pieces, SET):
            assert sorted(self.pieces.whole_set) == sorted(symbol for symbol, _ in SET)
            self.set = self.identities()

    @invariant()
    def the_set_is_conserved(self):
        assert self.identities() == self.set

    @invariant()
    def only_pieces_on_the_glass_are_referred_to(self):
        pieces, link = self.pieces, self.robot.link
        carried = {job.piece for job in (link.job, link.unchecked) if job} - {None}
        assert {*pieces.doubted, *pieces.touched, *pieces.suspects, *carried} <= pieces.by_id.keys()

    @invariant()
    def ids_never_fall(self):
        assert self.robot.link.last_id >= self.last_id
        self.last_id = self.robot.link.last_id

    @invariant()
    def nothing_moves_after_a_stop(self):
        if self.robot.halt and self.robot.halt.by_person:
            assert self.robot.order_to_send is None or self.robot.order_to_send.kind == "configure"

    @invariant()
    def the_page_claims_only_what_was_seen(self):
        table_view(self.robot, None)
        if robot_view(self.robot, self.paper.game, online=True).in_sync:
            assert not any(
                [self.pieces.doubts, self.pieces.board_unsure, self.robot.link.unchecked]
            )

    @invariant()
    def it_is_stored_whole(self):
        profile, state = self.robot.stored()
        assert Robot.read(RobotRecord("paper", profile, self.robot.game_id, state, 0)) == self.robot


TestRobots = Robots.TestCase
TestRobots.settings = settings(max_examples=80, stateful_step_count=30)
