"""The build backend that pip calls (PEP 517 and 660).

pip calls it before it reads requires-python, so any Python, however old, must be able to parse this file.
"""

import platform
import sys

if sys.version_info < (3, 11):
    sys.exit(
        "eonplan needs Python 3.11 or later, but {} is Python {}. Install it with a newer one, as in: "
        "python3.11 -m pip install .".format(sys.executable, platform.python_version())
    )

from eonplan_packing import build_editable, build_sdist, build_wheel, prepare_metadata_for_build_wheel

prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel

__all__ = [
    "build_editable", "build_sdist", "build_wheel",
    "prepare_metadata_for_build_editable", "prepare_metadata_for_build_wheel",
]
