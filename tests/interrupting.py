"""`interrupting.py SIGNAL FILE ARGUMENT…` runs the command, which gets the signal when it opens FILE to write it.

The command itself sends the signal, so the moment does not depend on how busy the machine is.
"""

import multiprocessing
import os
import signal
import sys
import time

import psutil

from symatlas.__main__ import main


def await_workers():
    """A worker has set its signal handlers once it runs a second thread, the one that watches its parent."""
    for worker in multiprocessing.active_children():
        while psutil.Process(worker.pid).num_threads() < 2:
            time.sleep(0.01)
        assert os.getpgid(worker.pid) != os.getpid(), "the signal could kill this worker while it sends a result"


def interrupt_at(file_name, signal_number):
    def hook(event, arguments):
        if event == "open" and str(arguments[0]).endswith(file_name) and arguments[2] & os.O_WRONLY:
            await_workers()
            os.killpg(os.getpid(), signal_number)  # As a terminal does. This fails unless we lead the process group.

    sys.addaudithook(hook)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job ignores it.
    interrupt_at(sys.argv[2], int(sys.argv[1]))
    del sys.argv[1:3]
    main()
