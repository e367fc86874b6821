"""The `armaedu` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from . import __version__
from .course.files import FIRST_LECTURE, CourseError, copy_course, default_folder
from .course.update import changes, update_course

SWITCHES = {"-h", "--help", "--no-browser", "--allow-root", "--debug", "-y"}  # take no value
REPORT = {
    "added": "Added     {path}",
    "replaced": "Updated   {path}",
    "edited": "Kept your {path}; the new edition is beside it, as {target.name}",
    "unreadable": "Kept your {path}, which cannot be read; a fresh copy is {target.name}",
}


def mention_update(folder: Path, named: bool) -> str:
    """Say in one line if an update is waiting, and what to type. Return that line."""
    count = sum(change.kind != "unreadable" for change in changes(folder))
    if not count:
        return ""
    command = f"{os.environ.get('ARMAEDU_COMMAND', 'armaedu')} update"
    command += f' "{folder}"' if named else ""
    files = f"{count} file{'' if count == 1 else 's'}"
    line = f"An update is waiting for {files}, and will keep your work. In a terminal: {command}"
    print(line, flush=True)
    return line


def mention_solutions(folder: Path) -> None:
    if (folder / "exercises/solutions").exists():
        print(f"{folder / 'exercises/solutions'} was there already; delete it before you share.")


def init(args: argparse.Namespace) -> None:
    """Copy the course to a working folder. No file that is there is ever changed."""
    folder = args.folder or default_folder()
    copy = copy_course(folder, solutions=not args.no_solutions)
    count = len(copy.added)
    print(f"Added {count or 'no'} file{'' if count == 1 else 's'} to {folder.resolve()}")
    if copy.different:
        print("These differ from the shipped files, and were left as they are:")
        print(*(f"  {path}" for path in copy.different), sep="\n")
        print("For a fresh copy of one, rename it and run this command again.")
    if args.no_solutions:
        mention_solutions(folder)
    mention_update(folder, named=bool(args.folder))


def update(args: argparse.Namespace) -> None:
    """Bring a working folder up to date. A file that you edited gets its new edition beside it."""
    folder, made = args.folder or default_folder(), []
    for change in update_course(folder, solutions=not args.no_solutions):
        made.append(change)
        line = "Could not write {target}: {failure}" if change.failure else REPORT[change.kind]
        print(line.format_map(vars(change)), flush=True)
    if any(change.kind == "replaced" and not change.failure for change in made):
        print("If an updated notebook is open, choose File > Reload Notebook from Disk.")
    if args.no_solutions:
        mention_solutions(folder)
    if any(change.failure for change in made):
        raise CourseError("The update is not complete. Put that right, and run it again.")
    print(f"{folder.resolve()} is {'now' if made else 'already'} up to date.")


def lab(args: argparse.Namespace) -> None:
    """Copy what is missing of the course, and open JupyterLab on its first lecture."""
    from .course.server import banner, check_port, launch

    check_port(args.jupyter)
    folder = args.folder or default_folder()
    copy_course(folder)
    line = mention_update(folder, named=bool(args.folder))  # Jupyter's log soon scrolls it away
    launch(folder, FIRST_LECTURE, args.jupyter, html=banner(line) if line else "")


def present(args: argparse.Namespace) -> None:
    """Project a lecture's slides, with its explorers live."""
    from .slides.present import present_lecture

    present_lecture(args.lecture, args.jupyter)


def slides(args: argparse.Namespace) -> None:
    """Write a lecture's slides as one file that needs no network, and prints as a handout."""
    from .slides.deck import write_slides

    print(f"Wrote {write_slides(args.lecture, args.out)}")


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="armaedu", description="A course on ARMA models.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for run in (init, lab, update, present, slides):
        command = commands.add_parser(run.__name__, help=run.__doc__, description=run.__doc__)
        command.set_defaults(run=run)
        if run in (init, lab, update):
            text = "the working folder (default: armaedu-course)"
            command.add_argument("folder", nargs="?", type=Path, metavar="DIR", help=text)
        else:
            text = "a lecture's number, or the path of your own notebook"
            command.add_argument("lecture", metavar="LECTURE", help=text)
        if run in (lab, present):
            command.epilog = "Further options, such as --port 8900, go to JupyterLab."
        if run in (init, update):
            text = "leave the solutions out of this folder, now and later"
            command.add_argument("--no-solutions", action="store_true", help=text)
        if run is slides:
            text = "the folder to write to (default: the current one)"
            command.add_argument("--out", type=Path, default=Path(), metavar="DIR", help=text)
    return parser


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
