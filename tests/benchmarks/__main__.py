"""Runs the benchmarks, each in a process of its own: `make bench`, or `make bench ONLY="urdb study"`."""

import os
import subprocess
import sys
import time
from pathlib import Path

FOLDER = Path(__file__).parent
# Each takes minutes, so it runs only when named; given arguments, it has a short form for every run.
LONG = {"membership": None, "urdb": None, "study": ["1000"]}
LAST = "engine"  # its last line is the headline


def plan(named):
    """Each benchmark to run, with its arguments."""
    known = sorted((path.stem for path in FOLDER.glob("[a-z]*.py")), key=lambda name: (name == LAST, name))
    if unknown := set(named) - set(known):
        sys.exit(f"There is no benchmark {', '.join(sorted(unknown))}. Choose from {', '.join(known)}.")
    if named:
        return [(name, []) for name in known if name in named]
    return [(name, arguments) for name in known if (arguments := LONG.get(name, [])) is not None]


def main(named):
    env = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
    failed = []
    for name, arguments in plan(named):
        print(f"\n== {name}", flush=True)
        started = time.monotonic()
        command = [sys.executable, "-u", "-m", f"{__package__}.{name}", *arguments]
        if subprocess.run(command, env=env, cwd=FOLDER.parent.parent).returncode:
            failed.append(name)
        if name != LAST:
            print(f"({time.monotonic() - started:.0f} s)")
    if failed:
        sys.exit(f"Failed: {', '.join(failed)}.")


if __name__ == "__main__":
    main(sys.argv[1:])
