"""Talks to the one Java process, through its standard input and output. Any thread may call."""

import contextlib
import contextvars
import itertools
import json
import os
import queue
import struct
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from pitman import _java, _wording

Message = dict[str, Any]

# An answer to a question of Java's, with the columns that it lists.
Answer = tuple[Message, Sequence[Any]]
Answerer = Callable[[str, Message], Answer]

_answerer: contextvars.ContextVar[Answerer] = contextvars.ContextVar("answerer")

_DIED = {"fault": "other", "message": "Pitman's Java process ended during the call. The next call starts a new one."}

# How long Ctrl-C waits for a run to stop, before Java is ended instead.
_STOP_SECONDS = 5


class _Process:
    """Only its own threads touch the pipes, so Ctrl-C can never cut a message in two."""

    def __init__(self) -> None:
        self.java = _java.start()
        self.outbox: queue.SimpleQueue[Sequence[Any]] = queue.SimpleQueue()
        self.inboxes: dict[int, queue.SimpleQueue[Message]] = {}
        self.farewell: Message | None = None
        for work in (self._write, self._read, self._discard_log):
            threading.Thread(target=work, name="pitman", daemon=True).start()

    def is_alive(self) -> bool:
        return self.farewell is None and self.java.poll() is None

    def send(self, message: Message, buffers: Sequence[Any] = ()) -> None:
        text = json.dumps(message).encode()
        self.outbox.put([struct.pack("=i", len(text)) + text, *buffers])

    def _write(self) -> None:
        assert self.java.stdin
        with contextlib.suppress(OSError), self.java.stdin as pipe:
            while self._write_message(pipe, self.outbox.get()):
                pass

    @staticmethod
    def _write_message(pipe: Any, buffers: Sequence[Any]) -> bool:
        for buffer in buffers:
            left = memoryview(buffer).cast("B") if len(buffer) else memoryview(b"")
            while left:
                left = left[pipe.write(left) :]
        return bool(buffers)

    def _read(self) -> None:
        assert self.java.stdout
        last = _DIED
        pending = bytearray()
        with self.java.stdout as pipe:
            while chunk := pipe.read(1 << 20):
                pending += chunk
                if b"\n" in chunk:
                    *lines, pending = pending.split(b"\n")
                    for number, message in map(json.loads, lines):
                        if number == 0:
                            last = message
                        elif inbox := self.inboxes.get(number):
                            inbox.put(message)
        self.farewell = last
        self.outbox.put([])
        for inbox in list(self.inboxes.values()):
            inbox.put({"reply": last})
        self.java.wait()

    def _discard_log(self) -> None:
        assert self.java.stderr
        with self.java.stderr as pipe:
            while pipe.read(1 << 16):
                pass

    def cancel(self, number: int) -> None:
        """Returns once the run has stopped, so that a study has given up its lock."""
        self.send({"id": number, "call": "cancel"})
        try:
            while "reply" not in self.inboxes[number].get(timeout=_STOP_SECONDS):
                pass
        except queue.Empty:
            if len(self.inboxes) == 1:
                self.java.kill()
                self.java.wait()


class _Holder:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.process: _Process | None = None

    def get(self) -> _Process:
        with self.lock:
            if self.process is None or not self.process.is_alive():
                self.process = _Process()
            return self.process

    def forget(self) -> None:
        """A forked child must not talk to its parent's Java, or keep it alive."""
        if self.process and self.process.java.stdin:
            self.process.java.stdin.close()
        self.lock = threading.Lock()
        self.process = None


_holder = _Holder()
_numbers = itertools.count(1)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_holder.forget)


def show(progress: str) -> None:
    if sys.stderr and (sys.stderr.isatty() or "ipykernel" in sys.modules):
        print(f"\r{progress:9}\r", end="", file=sys.stderr, flush=True)


@contextlib.contextmanager
def answering(answerer: Answerer) -> Iterator[None]:
    """Says who answers what Java asks during this thread's calls."""
    token = _answerer.set(answerer)
    try:
        yield
    finally:
        _answerer.reset(token)


def call(request: Message, buffers: Sequence[Any] = ()) -> Message:
    """Java's reply. The buffers are the request's columns."""
    process = _holder.get()
    number = next(_numbers)
    inbox = process.inboxes[number] = queue.SimpleQueue()
    shown = False
    message: Message = {}
    try:
        process.send({**request, "id": number}, buffers)
        message = {"reply": process.farewell} if process.farewell else {}
        while "reply" not in message:
            # Without a timeout, Windows would not see Ctrl-C.
            try:
                message = inbox.get(timeout=0.5)
            except queue.Empty:
                continue
            if "progress" in message:
                show(f"{message['progress']:.0%} done")
                shown = True
            elif "ask" in message:
                answer, columns = _answerer.get()(message["ask"], message["details"])
                process.send({**answer, "id": number, "call": "answer"}, columns)
    except BaseException:
        if "reply" not in message:
            process.cancel(number)
        raise
    finally:
        del process.inboxes[number]
        if shown:
            show("")
    return _wording.checked(message["reply"])


def run_share(job: Message, share: int, functions: Answerer) -> str:
    """What a worker does with its part of a job that another Java handed out."""
    with answering(functions):
        return str(call({**job, "call": "share", "share": share})["summary"])


def call_with_workers(request: Message, functions: Answerer, run_job: Callable[[Message], list[str]]) -> Message:
    """Java hands its long job back, and run_job gets each share's summary from a worker."""

    def answer(kind: str, details: Message) -> Answer:
        return ({"summaries": run_job(details)}, []) if kind == "job" else functions(kind, details)

    with answering(answer):
        return call({**request, "workers": True})
