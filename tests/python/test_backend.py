"""The build backend's metadata and sdist. scripts/check-install tries what needs a compiler."""

import os
import shutil
import subprocess
import sys
import tarfile
from email.parser import HeaderParser
from pathlib import Path

import pytest
from places import ROOT

import eonplan

STEM = f"eonplan-{eonplan.__version__}"


def backend(source: Path, statement: str, before: str = "pass") -> subprocess.CompletedProcess[str]:
    script = f"{before}; from eonplan_backend import *; {statement}"
    environment = {**os.environ, "PYTHONPATH": "python/backend"}
    command = [sys.executable, "-B", "-c", script]
    return subprocess.run(command, cwd=source, env=environment, capture_output=True, text=True)


def sdist_of(source: Path, folder: Path) -> Path:
    ran = backend(source, f"print(build_sdist({str(folder.absolute())!r}))")
    assert ran.stdout == f"{STEM}.tar.gz\n", ran.stderr
    return folder / ran.stdout.strip()


def test_the_metadata_carries_the_licence() -> None:
    ran = backend(ROOT, f"prepare_metadata_for_build_editable({str(Path.cwd())!r})")
    assert ran.returncode == 0, ran.stderr
    folder = Path(f"{STEM}.dist-info")
    metadata = HeaderParser().parsestr((folder / "METADATA").read_text())
    assert (metadata["Metadata-Version"], metadata["License-Expression"]) == ("2.4", "MIT")
    assert "LICENSE" in metadata.get_all("License-File", [])
    for name in metadata.get_all("License-File", []):
        assert (folder / "licenses" / name).read_bytes() == (ROOT / name).read_bytes()


def test_an_unpacked_sdist_gives_the_same_sdist_without_what_was_built_in_it() -> None:
    with tarfile.open(sdist_of(ROOT, Path("first"))) as first:
        names = first.getnames()
        assert all(one.isfile() and (one.uid, one.uname) == (0, "") for one in first)
    assert {name.split("/")[0] for name in names} == {STEM} and len(set(names)) == len(names)
    assert {f"{STEM}/{name}" for name in ("PKG-INFO", "pyproject.toml", "LICENSE")} <= set(names)
    shutil.unpack_archive(f"first/{STEM}.tar.gz")
    assert Path(STEM, "PKG-INFO").read_text().startswith("Metadata-Version: 2.4\nName: eonplan\n")
    assert os.access(Path(STEM, "scripts/setup"), os.X_OK)
    for built in ("build-cp311/CMakeCache.txt", "env/pyvenv.cfg", "python/__pycache__/a.pyc", "out/old.whl"):
        Path(STEM, built).parent.mkdir()
        Path(STEM, built).touch()
    with tarfile.open(sdist_of(Path(STEM), Path(STEM, "out"))) as second:
        assert second.getnames() == names


@pytest.mark.parametrize("version", [(3, 10, 13), (2, 7, 18)])
def test_an_old_python_is_told_so(version: tuple[int, ...]) -> None:
    ran = backend(ROOT, "pass", before=f"import platform, sys; sys.version_info = {version}")
    assert ran.returncode == 1
    assert ran.stderr.startswith("eonplan needs Python 3.11 or later") and "Traceback" not in ran.stderr
