"""The `armaedu` command."""

import argparse
import sys
from pathlib import Path

from armaedu.course.files import CourseError, copy_course


def main() -> int:
    from armaedu.course.server import launch

    folder = Path(sys.argv[2])
    copy_course(folder)
    launch(folder, Path("lectures/00_start_here.ipynb"), sys.argv[3:])
    return 0
