"""The `armaedu` command."""

import argparse
import io
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from . import __version__
from .course.commands import init, lab, update
from .course.files import CourseError
from .moved import forwarding

__getattr__ = forwarding(__name__)

SWITCHES = {"-h", "--help", "--no-browser", "--allow-root", "--debug", "-y"}  # take no value


def present(args: argparse.Namespace) -> None:
    """Project a lecture's slides, with its explorers live."""
    from .slides.present import present_lecture

    present_lecture(args.lecture, args.jupyter)


def slides(args: argparse.Namespace) -> None:
    """Write a lecture's slides as one file that needs no network, and prints as a handout."""
    from .slides.deck import write_slides

    print(f"Wrote {write_slides(args.lecture, args.out)}")


def homework(args: argparse.Namespace) -> None:
    """Write one homework notebook for the class, in which each student gets their own numbers."""
    from .assessment import commands

    commands.homework(args)


def mark(args: argparse.Namespace) -> None:
    """Mark a Moodle or Canvas download, or a folder of notebooks. No student's code is run."""
    from .assessment import commands

    commands.mark(args)


def exam(args: argparse.Namespace) -> None:
    """Write versions of an exam to print, and a key with the value of each slip."""
    from .assessment import commands

    commands.exam(args)


def quiz(args: argparse.Namespace) -> None:
    """Write a bank of questions for a Moodle or Canvas quiz."""
    from .assessment import commands

    commands.quiz(args)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="armaedu", description="A course on ARMA models.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(run: Callable[[argparse.Namespace], None]) -> argparse.ArgumentParser:
        """Add the command that has this function's name, with its docstring as the help."""
        command = commands.add_parser(run.__name__, help=run.__doc__, description=run.__doc__)
        command.set_defaults(run=run)
        if run in (lab, present):
            command.epilog = "Further options, such as --port 8900, go to JupyterLab."
        return command

    add_copy_options(add(init))
    add_folder(add(lab))
    add_copy_options(add(update))
    add_lecture(add(present))
    add_slides_options(add(slides))
    add_questions(add(homework))
    add_mark_options(add(mark))
    add_exam_options(add(exam))
    add_quiz_options(add(quiz))
    return parser


def add_folder(command: argparse.ArgumentParser) -> None:
    text = "the working folder (default: armaedu-course)"
    command.add_argument("folder", nargs="?", type=Path, metavar="DIR", help=text)


def add_copy_options(command: argparse.ArgumentParser) -> None:
    add_folder(command)
    text = "leave the solutions out of this folder, now and later"
    command.add_argument("--no-solutions", action="store_true", help=text)
    text = "take a teacher's module from this folder or zip file"
    command.add_argument("--from", dest="source", type=Path, metavar="MODULE", help=text)


def add_lecture(command: argparse.ArgumentParser) -> None:
    text = "a lecture's number, or the path of your own notebook"
    command.add_argument("lecture", metavar="LECTURE", help=text)


def add_slides_options(command: argparse.ArgumentParser) -> None:
    add_lecture(command)
    text = "the folder to write to (default: the current one)"
    command.add_argument("--out", type=Path, default=Path(), metavar="DIR", help=text)


def add_questions(command: argparse.ArgumentParser) -> None:
    command.add_argument("name", metavar="NAME", help="what to call it, such as hw1")
    source = command.add_mutually_exclusive_group(required=True)
    text = "the ids of exercises, each worth one point; ar1-mean:2 is worth two"
    source.add_argument("--questions", nargs="+", action="extend", metavar="ID", help=text)
    text = "take the questions from these sheets, such as 2 4 or 1-8"
    source.add_argument("--sheets", nargs="+", action="extend", metavar="SHEET", help=text)
    text = "the folder to write to (default: one called NAME)"
    command.add_argument("--out", type=Path, metavar="DIR", help=text)


def add_mark_options(command: argparse.ArgumentParser) -> None:
    text = "the homework's folder, to which the results are written"
    command.add_argument("folder", type=Path, metavar="DIR", help=text)
    text = "the zip file or folder of submissions"
    command.add_argument("download", type=Path, metavar="DOWNLOAD", help=text)
    text = "Moodle's grading worksheet or Canvas's gradebook, of which a copy is filled in"
    command.add_argument("--grades", type=Path, metavar="CSV", help=text)


def add_exam_options(command: argparse.ArgumentParser) -> None:
    add_questions(command)
    text = "how many papers with different numbers (default: 2)"
    command.add_argument("--versions", type=int, default=2, metavar="N", help=text)


def add_quiz_options(command: argparse.ArgumentParser) -> None:
    add_questions(command)
    text = "the system that will import it (default: moodle)"
    command.add_argument("--format", choices=["moodle", "canvas"], default="moodle", help=text)


def split_options(words: Sequence[str]) -> tuple[list[str], list[str]]:
    """Separate our own arguments from JupyterLab's options and their values."""
    if not words or words[0] not in ("lab", "present"):
        return list(words), []
    ours: list[str] = []
    jupyter: list[str] = []
    for before, word in zip(["", *words], words, strict=False):
        is_value = before.startswith("-") and "=" not in before and before not in SWITCHES
        is_option = word.startswith("-") and word not in ("-h", "--help")
        (jupyter if is_option or is_value else ours).append(word)
    return ours, jupyter


def main(words: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a path may have letters that the locale lacks
    ours, jupyter = split_options(sys.argv[1:] if words is None else words)
    args = make_parser().parse_args(ours or ["--help"], argparse.Namespace(jupyter=jupyter))
    try:
        args.run(args)
    except CourseError as error:
        print(f"armaedu: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\narmaedu: Stopped, with nothing lost. Run it again to finish.", file=sys.stderr)
        return 130
    return 0
