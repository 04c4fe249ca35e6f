"""From a path in millimetres to step pulses. Pure maths, which the server shares."""
