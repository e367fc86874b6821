"""The R blocks of each lecture, run as a student would paste them: in order, in one fresh R.

A comment `#> 0.8203 10.07` claims that the code since the last claim prints those numbers, in
that order, to the digits given. A block that needs the package vars is only parsed.
"""

import re
import shutil
import subprocess
import textwrap
from pathlib import Path

import nbformat
import pytest

BLOCK = re.compile(r"^ *```[rR]\n(.*?)^ *```", re.S | re.M)
CLAIM = re.compile(r"#>(.*)(?:\n *#>.*)*")
NUMBER = re.compile(r"(?<![\w.\[])[-−]?\d+(?:\.(\d*))?(?:e([-+]?\d+))?(?![\w\]])")
FENCE = "~~claim~~"


def blocks(path):
    cells = nbformat.read(path, 4).cells
    text = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    return [textwrap.dedent(block) for block in BLOCK.findall(text)]


def numbers(text):
    """(value, half a unit of its last digit) for each number in the text."""
    for match in NUMBER.finditer(text):
        unit = 10.0 ** (int(match[2] or 0) - len(match[1] or ""))
        yield float(match[0].replace("−", "-")), 0.5001 * unit


def faults(sources, folder):
    """Run the blocks, and say where R stopped or which claims it did not bear out."""
    parsed = 'invisible(parse(text = r"---({})---"))\n'
    code = "".join(
        parsed.format(s.replace("#>", "#")) if "library(vars)" in s else s for s in sources
    )
    claims = [match[0] for match in CLAIM.finditer(code)]
    script = folder / "pasted.R"
    script.write_text(CLAIM.sub(f'\ncat("{FENCE}")', code), encoding="utf-8")
    run = subprocess.run(
        ["Rscript", "--vanilla", script], cwd=folder, capture_output=True, text=True, timeout=600
    )
    if run.returncode:
        return [f"R stopped:\n{run.stderr}"]
    found = []
    for claim, output in zip(claims, run.stdout.split(FENCE), strict=False):
        printed = numbers(output)  # used up as it is searched, which holds the order
        if not all(any(abs(x - y) <= half for y, _ in printed) for x, half in numbers(claim)):
            found.append(f"{claim}\nbut R printed:\n{output}")
    return found


@pytest.fixture
def folder(tmp_path, require):
    require(shutil.which("Rscript"), "no Rscript: install R with forecast, urca, tseries, lmtest")
    (tmp_path / "lectures").mkdir()
    others = shutil.ignore_patterns("*.ipynb", ".*")
    return shutil.copytree(FOLDER, tmp_path / "lectures", ignore=others, dirs_exist_ok=True)


FOLDER = Path(__file__).parents[2] / "lectures"
LECTURES = [path for path in sorted(FOLDER.glob("*.ipynb")) if blocks(path)]


@pytest.mark.parametrize("lecture", LECTURES, ids=lambda path: path.stem)
def test_r_blocks_run_and_print_what_they_claim(lecture, folder):
    found = faults(blocks(lecture), folder)
    assert not found, "\n".join(found)


def test_false_claims_and_errors_are_seen(folder):
    true = "c(pi, -1 / 3)  #> 3.14, then −0.333\n2e-9\n#> 2e-09\n"
    false = ["pi  #> 3.15\n", "c(2.5, 3.5)  #> 3.5 2.5\n", "1.5  #> -1.5\n", "x <- 7  #> 1\n"]
    assert len(faults([true, *false], folder)) == len(false)
    assert "not found" in faults(["arima(y)\n"], folder)[0]
