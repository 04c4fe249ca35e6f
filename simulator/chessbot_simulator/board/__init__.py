"""The fake ESP32: the modules that the firmware imports, in a process of their own.

Everything here runs on both CPython and MicroPython, apart from the two `on_*` modules.
"""
