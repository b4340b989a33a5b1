"""CMake builds the package, and this packs it.

The setting build-dir names a build folder to use and keep; by default a wheel's is made and removed.
CMAKE_ARGS in the environment go to CMake.
"""

import base64
import csv
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

Settings = dict[str, str] | None


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    with tempfile.TemporaryDirectory(prefix="eonplan-wheel-") as scratch:
        build, staged = _build_folder(config_settings, Path(scratch, "build")), Path(scratch, "staged")
        _compile(build)
        _cmake("--install", build, "--component", "python", "--prefix", staged, "--strip")
        return _pack(staged, wheel_directory)


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    """A wheel that points at the build folder's package, whose Python files are links to the sources."""
    build = _build_folder(config_settings, Path(f"build-{_python_tag()}"))
    _compile(build)
    with tempfile.TemporaryDirectory(prefix="eonplan-wheel-") as staged:
        Path(staged, "eonplan.pth").write_bytes(os.fsencode(build.resolve() / "python") + b"\n")
        return _pack(Path(staged), wheel_directory)


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    """Without this, pip would compile everything once more, only to learn the version."""
    folder = Path(metadata_directory, f"{_stem()}.dist-info")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "METADATA").write_text(_metadata(), encoding="utf-8")
    (folder / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: eonplan_backend\nRoot-Is-Purelib: false\nTag: {_tag()}\n"
    )
    for licence in _project()["license-files"]:
        (folder / "licenses" / licence).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(licence, folder / "licenses" / licence)
    return folder.name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    name = f"{_stem()}.tar.gz"
    files = sorted(_source_files(Path(sdist_directory)))
    with _whole(Path(sdist_directory, name)) as written:
        with tarfile.open(written, "w:gz", format=tarfile.PAX_FORMAT) as archive:
            metadata = _metadata().encode()
            entry = tarfile.TarInfo(f"{_stem()}/PKG-INFO")
            entry.size, entry.mtime = len(metadata), int(Path("pyproject.toml").stat().st_mtime)
            archive.addfile(entry, io.BytesIO(metadata))
            for file in files:
                archive.add(file, f"{_stem()}/{file}", filter=_without_owner)
    return name


def _source_files(output: Path) -> Iterator[Path]:
    """Those that Git tracks. Outside a checkout, as in an unpacked sdist, those that it would add."""
    if Path(".git").exists():
        listed = subprocess.run(["git", "ls-files", "-z"], check=True, stdout=subprocess.PIPE).stdout
        yield from filter(Path.is_file, map(Path, os.fsdecode(listed).split("\0")))
        return
    patterns = ["/PKG-INFO", *Path(".gitignore").read_text(encoding="utf-8").split()]

    def is_source(path: Path) -> bool:
        top = f"/{path}" if len(path.parts) == 1 else ""
        ignored = any(fnmatch(top if one[0] == "/" else path.name, one.rstrip("/")) for one in patterns)
        return not (ignored or path.resolve() == output.resolve() or (path / "pyvenv.cfg").exists())

    for folder, folders, files in os.walk("."):
        folders[:] = [name for name in folders if is_source(Path(folder, name))]
        yield from filter(is_source, (Path(folder, name) for name in files))


def _without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    entry.mode = 0o755 if entry.mode & 0o100 else 0o644
    return entry


@contextmanager
def _whole(file: Path) -> Iterator[Path]:
    """A file to write, which takes this one's place once it is done."""
    file.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".eonplan-", dir=file.parent) as scratch:
        yield Path(scratch, file.name)
        os.replace(Path(scratch, file.name), file)


def _version() -> str:
    stated = re.search(r"project\(eonplan VERSION (\S+)", Path("CMakeLists.txt").read_text(encoding="utf-8"))
    if stated is None:
        sys.exit("CMakeLists.txt states no version")
    return stated[1]


def _stem() -> str:
    return f"eonplan-{_version()}"


def _python_tag() -> str:
    return f"cp{sys.version_info.major}{sys.version_info.minor}"


def _tag() -> str:
    python = _python_tag()
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def _project() -> Any:
    return tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]


def _metadata() -> str:
    project = _project()
    fields = [
        ("Metadata-Version", "2.4"),
        ("Name", project["name"]),
        ("Version", _version()),
        ("Summary", project["description"]),
        ("License-Expression", project["license"]),
        *(("License-File", file) for file in project["license-files"]),
        ("Requires-Python", project["requires-python"]),
        *(("Classifier", classifier) for classifier in project["classifiers"]),
        ("Description-Content-Type", "text/markdown"),
    ]
    head = "".join(f"{key}: {value}\n" for key, value in fields)
    return f"{head}\n{Path(project['readme']).read_text(encoding='utf-8')}"


def _cmake(*arguments: str | Path) -> None:
    advice = "On Debian, `scripts/setup build python` installs all that the build needs."
    if shutil.which("cmake") is None:
        sys.exit(f"CMake was not found. {advice}")
    if subprocess.run(["cmake", *arguments]).returncode != 0:
        sys.exit(f"CMake failed; see above. {advice}")


def _build_folder(settings: Settings, default: Path) -> Path:
    return Path((settings or {}).get("build-dir") or default)


def _compile(build: Path) -> None:
    # A virtual environment's own python may be gone by the next use of a kept build folder.
    options = ["-DEONPLAN_PYTHON=ON", f"-DPython_EXECUTABLE={os.path.realpath(sys.executable)}"]
    has_generator = (build / "CMakeCache.txt").exists() or "CMAKE_GENERATOR" in os.environ
    if not has_generator and shutil.which("ninja"):
        options.append("-GNinja")
    _cmake("-S", ".", "-B", build, *options, *shlex.split(os.environ.get("CMAKE_ARGS", "")))
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    _cmake("--build", build, "--target", "eonplan_python", "--parallel", jobs)


def _pack(staged: Path, wheel_directory: str) -> str:
    """Zips the files, then the metadata and the record of their hashes. Returns the wheel's name."""
    name = f"{_stem()}-{_tag()}.whl"
    dist_info = prepare_metadata_for_build_wheel(str(staged))
    files = sorted(file.relative_to(staged) for file in staged.rglob("*") if file.is_file())
    record = io.StringIO()
    rows = csv.writer(record, lineterminator="\n")
    with (
        _whole(Path(wheel_directory, name)) as wheel,
        zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive,
    ):
        for file in sorted(files, key=lambda file: file.parts[0] == dist_info):
            data = (staged / file).read_bytes()
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
            rows.writerow([file, f"sha256={digest}", len(data)])
            archive.write(staged / file, file)
        rows.writerow([f"{dist_info}/RECORD", "", ""])
        archive.writestr(f"{dist_info}/RECORD", record.getvalue())
    return name
