"""Builds the drivers from settings.json, hands them to the five tasks, and runs those."""

import asyncio

from chessbot_firmware import buttons, kinematics, settings
from chessbot_firmware.carriage import Carriage
from chessbot_firmware.drivers import magnets
from chessbot_firmware.drivers.inputs import Button, IrSensor, Switch
from chessbot_firmware.drivers.tmc2208 import Tmc2208
from chessbot_firmware.drivers.wifi import Wifi
from chessbot_firmware.http import Client
from chessbot_firmware.mailbox import Mailbox
from chessbot_firmware.motion.moves import Moves
from chessbot_firmware.tasks.controller import Controller
from chessbot_firmware.tasks.fetch_move import FetchMove
from chessbot_firmware.tasks.ir_sensing import IrSensing
from chessbot_firmware.tasks.limit_switch import LimitSwitches
from chessbot_firmware.tasks.motor import Motor

RMT_BLOCKS, SYMBOLS_A_BLOCK = 8, 64  # the pulse memory that the motors share


async def main() -> None:
    stored = settings.load()
    profile = stored["profile"]

    magnet = magnets.build(profile["magnet"])
    symbols = RMT_BLOCKS // len(profile["motors"]) * SYMBOLS_A_BLOCK
    mechanism = kinematics.build(profile["mechanism"])
    motor = Motor([Tmc2208(each, symbols) for each in profile["motors"]], mechanism)
    limits = LimitSwitches([Switch(each) for each in profile["switches"]], motor)
    sensing = IrSensing(IrSensor(profile["sensor"]), motor)
    mailbox = Mailbox()
    carriage = Carriage(Moves(mechanism, profile), motor, magnet, limits, sensing, mailbox)
    controller = Controller(mailbox, carriage)
    client = Client(stored["server"], stored["token"])
    about = "profile=" + stored["profile_id"]
    fetch_move = FetchMove(Wifi(stored["wifi"]), client, mailbox, carriage, about)
    tasks = [fetch_move.run(), controller.run(), motor.run(), limits.run(), sensing.run()]
    if profile["stop_button"]:
        tasks.append(buttons.watch_stop(Button(profile["stop_button"]), mailbox))

    try:
        await asyncio.gather(*tasks)
    finally:
        magnet.rest()
        motor.release()


running = main()
try:
    asyncio.run(running)
finally:
    running.close()  # Ctrl-C can strike between tasks, and pins keep their levels afterwards
