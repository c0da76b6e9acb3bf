"""Lets a command tidy up when a supervisor stops it, as it does after Ctrl-C."""

import signal
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager


@contextmanager
def stoppable() -> Iterator[None]:
    """SIGTERM and the terminal's closing raise KeyboardInterrupt within the block."""
    with ExitStack() as undo:
        for number in (signal.SIGTERM, signal.SIGHUP):
            if signal.getsignal(number) == signal.SIG_DFL:  # Respects nohup.
                undo.callback(signal.signal, number, signal.signal(number, signal.default_int_handler))
        yield
