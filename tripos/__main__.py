import sys
from pathlib import Path

if __name__ == "__main__":
    # Python looks in the current folder first, where a lecturer's solvers.py would hide our package of that name.
    if not sys.flags.safe_path and Path(sys.path[0]).resolve() != Path(__file__).resolve().parents[1]:
        del sys.path[0]
    from tripos.cli import main

    main()
