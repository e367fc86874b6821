"""The released trees, taken from git history."""

import io
import shutil
import subprocess
import zipfile

import pytest

from tools.refresh import ROOT

RELEASES = ["4ce85ae"]


@pytest.fixture(scope="session", params=RELEASES)
def released(request, require, tmp_path_factory):
    """A folder with the package and the notebooks of one release."""
    require(shutil.which("git"), "no git, so no released notebooks to try")
    command = ["git", "archive", "--format=zip", request.param, "armaedu", "lectures", "exercises"]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True)
    require(archive.returncode == 0, f"this copy's git history lacks release {request.param}")
    folder = tmp_path_factory.mktemp(request.param)
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    return folder
