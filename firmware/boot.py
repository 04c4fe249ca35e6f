"""Runs before anything slow: the solenoid's gate and the drivers' EN float until driven.

No update replaces this file.
"""

import json

import machine

with open("settings.json") as file:
    profile = json.load(file)["profile"]
machine.Pin(profile["magnet"]["pin"], machine.Pin.OUT, value=profile["magnet"]["inverted"])
for motor in profile["motors"]:
    if "enable_pin" in motor:
        machine.Pin(motor["enable_pin"], machine.Pin.OUT, value=not motor["invert_enable"])
del profile

machine.freq(240_000_000)  # the stock image starts at 160 MHz

import loader  # noqa: E402 (compiling it is slow)

loader.choose()
