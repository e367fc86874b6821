"""The released trees, taken from git history."""

import io
import shutil
import subprocess
import zipfile

import pytest

from tools.refresh import ROOT

RELEASES = {"4ce85ae": 18, "98b2ef9": 21}  # each commit, and its number of lectures


def pytest_generate_tests(metafunc):
    """A test that names no release of its own runs on each."""
    marks = metafunc.definition.iter_markers("parametrize")
    if "released" in metafunc.fixturenames and not any("released" in m.args[0] for m in marks):
        metafunc.parametrize("released", RELEASES, indirect=True)


@pytest.fixture(scope="session")
def released(request, require, tmp_path_factory):
    """A folder with the package and the notebooks of one release."""
    require(shutil.which("git"), "no git, so no released notebooks to try")
    command = ["git", "archive", "--format=zip", request.param, "armaedu", "lectures", "exercises"]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True)
    require(archive.returncode == 0, f"this copy's git history lacks release {request.param}")
    folder = tmp_path_factory.mktemp(request.param)
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    return folder
