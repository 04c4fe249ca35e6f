"""The robot's firmware, for MicroPython on an ESP32. Internal: only its protocol is public."""
