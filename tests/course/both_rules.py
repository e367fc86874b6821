"""The rule for updates, run as an installed folder runs it and as the site does."""

import copy
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

import nbformat

from armaedu.course.merging import merged

HERE = Path(__file__).parent


def merge_both_ways(cases):
    """The result for each (mine, edition), which must be valid and the same in both languages."""
    before = copy.deepcopy(cases)
    results = [merged(mine, edition) for mine, edition in cases]
    assert cases == before
    with tempfile.TemporaryDirectory() as folder:
        for name in ("editions.js", "pairing.js"):
            shutil.copy(HERE.parents[1] / "tools/site/page" / name, folder)
        Path(folder, "package.json").write_text('{"type": "module"}')
        command = ["node", HERE / "merge.mjs", Path(folder, "editions.js")]
        on_site = json.loads(subprocess.check_output(command, input=json.dumps(cases).encode()))
    for ours, theirs in zip(results, on_site, strict=True):
        assert ours == theirs
        assert len({cell["id"] for cell in ours["cells"]}) == len(ours["cells"])
        nbformat.validate(copy.deepcopy(ours))
    return results
