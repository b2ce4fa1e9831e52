"""A real SMTP server on the loopback address."""

from contextlib import contextmanager
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller

from tests.support.servers import free_port


class Inbox:
    def __init__(self, port):
        self.port, self.messages = port, []

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"


@contextmanager
def mail_server(port=None, **options):
    inbox = Inbox(port or free_port())
    server = Controller(inbox, hostname="127.0.0.1", port=inbox.port, ready_timeout=60, **options)
    server.start()
    try:
        yield inbox
    finally:
        server.stop()
