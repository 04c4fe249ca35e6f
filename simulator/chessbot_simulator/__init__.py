"""The unchanged firmware on fake hardware. Internal; it imports nothing from the server."""
