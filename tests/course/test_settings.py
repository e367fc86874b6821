"""`armaedu lab` serves the course whatever folders the user's Jupyter settings name."""

import json

from tests.browser.lab import Server


def test_folders_in_config_files_are_ignored_and_other_settings_hold(tmp_path):
    other = tmp_path / "thesis"
    (other / "notes").mkdir(parents=True)
    (other / "a.txt").touch()
    managers = ["ContentsManager", "FileContentsManager", "AsyncLargeFileManager"]
    settings = {name: {"root_dir": str(other), "preferred_dir": "notes"} for name in managers}
    settings["ContentsManager"]["hide_globs"] = ["exercises"]
    settings["ServerApp"] = {"root_dir": str(other), "preferred_dir": str(tmp_path / "gone")}
    (tmp_path / "config").mkdir()
    (tmp_path / "config/jupyter_server_config.json").write_text(json.dumps(settings))
    (tmp_path / "config/jupyter_lab_config.py").write_text(
        f"c.ServerApp.preferred_dir = c.ServerApp.notebook_dir = {str(other)!r}\n"
        f"c.NotebookApp.notebook_dir = c.LabApp.notebook_dir = {str(other)!r}\n"
        f"c.ServerApp.file_to_run = {str(other / 'a.txt')!r}\n"
        "c.ServerApp.default_url = '/tree'\n"
    )
    with Server(tmp_path) as server:
        listing = server.api("GET", "contents").json()["content"]
        assert sorted(entry["name"] for entry in listing) == ["lectures", "revision"]
        page = server.api("GET", "..")
        assert "/lab/tree/lectures/00_start_here.ipynb" in page.url
        assert "An update is waiting" not in page.text
