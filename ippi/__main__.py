"""`python -m ippi` is the command `ippi`."""

from ippi.commands import main

if __name__ == "__main__":
    raise SystemExit(main())
