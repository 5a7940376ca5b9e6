"""A worker and the processes that it starts, which must all end together.

On POSIX they are a process group. On Windows they are a job, which also ends with the parent.
Ctrl-C does not reach them. It is for the parent, to whom they would seem to have crashed.
"""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from typing import Any

if sys.platform == "win32":
    import ctypes
    from ctypes.wintypes import DWORD, HANDLE

    _SYSTEM = ctypes.WinDLL("kernel32")
    _SYSTEM.CreateJobObjectW.restype = HANDLE
    _EXTENDED_LIMITS, _KILL_ON_CLOSE = 9, 0x2000
    # JOBOBJECT_EXTENDED_LIMIT_INFORMATION is 144 bytes, and its flags follow two 64-bit times.
    _LIMITS = (DWORD * 36)(0, 0, 0, 0, _KILL_ON_CLOSE)

    class Family(subprocess.Popen[bytes]):
        def __init__(self, command: list[str], **options: Any) -> None:
            super().__init__(command, creationflags=subprocess.CREATE_NEW_PROCESS_GROUP, **options)
            job = HANDLE(_SYSTEM.CreateJobObjectW(None, None))
            self._job = subprocess.Handle(job.value or 0)  # type: ignore[attr-defined]
            _SYSTEM.SetInformationJobObject(job, _EXTENDED_LIMITS, _LIMITS, ctypes.sizeof(_LIMITS))
            _SYSTEM.AssignProcessToJobObject(job, HANDLE(self._handle))  # type: ignore[attr-defined]

        def kill(self) -> None:
            super().kill()  # Even where the system has refused it a job.
            with suppress(OSError):
                self._job.Close()

else:

    class Family(subprocess.Popen[bytes]):
        def __init__(self, command: list[str], **options: Any) -> None:
            super().__init__(command, start_new_session=True, **options)

        def kill(self) -> None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.pid, signal.SIGKILL)
