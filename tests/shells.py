"""Read a printed command as the shell of this system would."""

import json
import shlex
import subprocess
import sys

ECHO = "import json, sys; print(json.dumps(sys.argv[1:]))"


def words_of(line):
    if sys.platform != "win32":
        return shlex.split(line)
    echo = subprocess.list2cmdline([sys.executable, "-S", "-c", ECHO])
    return json.loads(subprocess.check_output(f"{echo} {line}", shell=True))
