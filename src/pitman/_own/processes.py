"""Runs a study's blocks on processes of this machine, since Python's threads would take turns."""

import os
import pickle
import threading
import time
from concurrent.futures import as_completed
from typing import Any

from pitman import _bridge, _java
from pitman._bridge import Answerer, Message

# The processes already fill the processors, so their numerical libraries must not start threads too.
_ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")

_held: dict[str, Any] = {}


def _end_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)


def _begin(parent: int, job: Message, functions: bytes) -> None:
    threading.Thread(target=_end_with, args=[parent], daemon=True).start()
    _held.update(job=job, functions=functions)


def _run_share(share: int) -> str:
    if isinstance(_held["functions"], bytes):
        _held["functions"] = pickle.loads(_held["functions"])
    return _bridge.run_share(_held["job"], share, _held["functions"])


def count(threads: str | None) -> int:
    if threads is not None:
        return int(threads)
    import loky

    return int(loky.cpu_count())


def run(job: Message, functions: Answerer, processes: int) -> list[str]:
    import cloudpickle
    import loky

    try:
        sent = cloudpickle.dumps(functions)
    except (TypeError, pickle.PickleError) as error:
        raise ValueError(f"The study's functions cannot go to other processes: {error}. Give threads=1.") from error
    pool = loky.ProcessPoolExecutor(
        min(processes, job["shares"]),
        initializer=_begin,
        initargs=(os.getpid(), job, sent),
        env=_ONE_THREAD | {_java.WORKER: "1"},
    )
    summaries = []
    try:
        for done in as_completed([pool.submit(_run_share, share) for share in range(job["shares"])]):
            summaries.append(done.result())
            _bridge.show(f"{len(summaries) / job['shares']:.0%} done")
    finally:
        pool.shutdown(kill_workers=len(summaries) < job["shares"])
        _bridge.show("")
    return summaries
