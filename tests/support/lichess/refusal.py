class Refusal(Exception):
    """An error answer for a client, or an exception in a test that asks for the impossible."""

    def __init__(self, message, status=400, body=None):
        super().__init__(message)
        self.status = status
        self.body = body or {"error": message}


def not_found():
    return Refusal("Not found", 404)
