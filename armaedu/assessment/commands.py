"""From the options of `armaedu homework`, `mark`, `exam` and `quiz` to the work itself."""

import argparse
from pathlib import Path

from ..course.plan import read_plan
from .choosing import Points, module_around, named_questions, questions_of_sheets
from .exam import MOST_QUESTIONS, write_exam
from .homework import set_homework
from .marking import mark_homework
from .output import check_name
from .quiz import write_quiz


def homework(args: argparse.Namespace) -> None:
    folder = _folder(args)
    with module_around(folder) as module:
        set_homework(args.name, _chosen(args, module), folder)


def mark(args: argparse.Namespace) -> None:
    with module_around(args.folder):
        mark_homework(args.folder, args.download, args.grades)


def exam(args: argparse.Namespace) -> None:
    folder = _folder(args)
    with module_around(folder) as module:
        chosen = _chosen(args, module, MOST_QUESTIONS)
        write_exam(args.name, chosen, args.versions, folder, read_plan(module).title)


def quiz(args: argparse.Namespace) -> None:
    folder = _folder(args)
    with module_around(folder) as module:
        write_quiz(args.name, _chosen(args, module), args.format, folder)


def _folder(args: argparse.Namespace) -> Path:
    check_name(args.name)
    return args.out or Path(args.name)


def _chosen(args: argparse.Namespace, module: Path | None, most: int | None = None) -> Points:
    if args.questions:
        return named_questions(args.questions)
    return questions_of_sheets(args.sheets, module, most)
