"""`python -m eonplan` is the program."""

import os
import sys

from ._program import PROGRAM

if __name__ == "__main__":
    os.execv(PROGRAM, ["eonplan", *sys.argv[1:]])
