"""The commands init, update and lab: what each does, and what it says."""

import argparse
import os
from pathlib import Path

from .copying import copy_course
from .editions import newest_edition
from .files import COURSE_FILE, FROM_TEACHER, CourseError, default_folder
from .from_teacher import receive
from .links import number_of
from .plan import read_plan
from .update import Change, Folder, changes, update_course

REPORT = {
    "added": "Added     {path}",
    "replaced": "Updated   {path}",
    "renamed": "Renamed   {old_name}; its new edition, with any work of yours, is {target.name}",
    "edited": "Kept your {path}; the new edition is beside it, as {target.name}",
    "unreadable": "Kept your {path}, which cannot be read; a fresh copy is {target.name}",
}


def init(args: argparse.Namespace) -> None:
    """Copy the course to a working folder. No file that is there is ever changed."""
    folder = args.folder or default_folder()
    if args.source:
        if folder.is_dir() and any(folder.iterdir()):
            raise CourseError(f"{folder} is not empty. Give a new folder, or use update --from.")
        receive(folder, args.source)
    copy = copy_course(folder, solutions=not args.no_solutions)
    print(f"Added {counted(len(copy.added))} to {folder.resolve()}")
    if args.source:
        mention_sent(folder, args.source)
    if copy.different:
        print("These differ from the shipped files, and were left as they are:")
        print(*(f"  {path}" for path in copy.different), sep="\n")
        print("For a fresh copy of one, rename it and run this command again.")
    if args.no_solutions:
        mention_solutions(folder)
    advise_teacher(folder)
    mention_update(folder, named=bool(args.folder))


def update(args: argparse.Namespace) -> None:
    """Bring a working folder up to date. A file that you edited gets its new edition beside it."""
    folder = args.folder or default_folder()
    received = receive(folder, args.source) if args.source else []
    for line in received:
        print(line)
    made = []
    for change in update_course(folder, solutions=not args.no_solutions):
        made.append(change)
        line = "Could not write {target}: {failure}" if change.failure else REPORT[change.kind]
        print(line.format_map(vars(change)), flush=True)
    advise([change for change in made if not change.failure])
    if made or received:
        mention_withdrawn(folder)
    if args.no_solutions:
        mention_solutions(folder)
    advise_teacher(folder)
    if any(change.failure for change in made):
        raise CourseError("The update is not complete. Put that right, and run it again.")
    print(f"{folder.resolve()} is {'now' if made or received else 'already'} up to date.")


def lab(args: argparse.Namespace) -> None:
    """Copy what is missing of the course, and open JupyterLab on its first lecture."""
    from .server import banner, check_port, launch

    check_port(args.jupyter)
    folder = args.folder or default_folder()
    copy_course(folder)
    advise_teacher(folder)
    line = mention_update(folder, named=bool(args.folder))  # Jupyter's log soon scrolls it away
    launch(folder, read_plan(folder).lectures[0], args.jupyter, html=banner(line) if line else "")


def counted(files: int) -> str:
    return f"{files or 'no'} file{'' if files == 1 else 's'}"


def advise(made: list[Change]) -> None:
    if any(change.kind == "edited" and change.path.suffix == ".ipynb" for change in made):
        print("Go on working in the _new notebooks. They hold your answers, and list what changed.")
    if any(change.kind == "replaced" for change in made):
        print("If an updated notebook is open, choose File > Reload Notebook from Disk.")


def mention_update(folder: Path, named: bool) -> str:
    """Say in one line if an update is waiting, and what to type. Return that line."""
    waiting = [change for change in changes(folder) if change.kind != "unreadable"]
    if not waiting:
        return ""
    command = f"{os.environ.get('ARMAEDU_COMMAND', 'armaedu')} update"
    command += f' "{folder}"' if named else ""
    line = (
        f"An update is waiting for {counted(len(waiting))}, and will keep your work. "
        f"In a terminal: {command}"
    )
    print(line, flush=True)
    return line


def mention_solutions(folder: Path) -> None:
    for solutions in (folder / "exercises/solutions", folder / "revision/solutions"):
        if solutions.exists():
            print(f"{solutions} was there already; delete it before you share.")


def mention_sent(folder: Path, source: Path) -> None:
    """List the teacher's own files, so that the teacher can see what a handout holds."""
    store = folder / FROM_TEACHER
    sent = sorted(file.relative_to(store) for file in store.rglob("[!.]*") if file.is_file())
    if sent:
        print(f"These came from {source}:", *(f"  {path}" for path in sent), sep="\n")


def mention_withdrawn(folder: Path) -> None:
    lectures = [path for path in Folder(folder).withdrawn() if path.parent.name == "lectures"]
    if lectures:
        names = ", ".join(path.stem for path in lectures)
        print(f"These lectures are no longer in the course, but their files were kept: {names}")


def advise_teacher(folder: Path) -> None:
    """Tell the teacher, but not the students, what the module may lack."""
    if (folder / FROM_TEACHER).exists() or not (folder / COURSE_FILE).exists():
        return
    plan = read_plan(folder)
    for lecture, needed in plan.leaning().items():
        numbers = ", ".join(str(number_of(path)) for path in needed)
        what = "lecture" if len(needed) == 1 else "lectures"
        print(f"Note: {lecture.stem} refers to {what} {numbers}, which {COURSE_FILE} leaves out.")
    for page in plan.pages:
        newest = newest_edition(folder / page).name
        if newest != page.name:
            print(f"Note: students get {page}. To give them {newest}, rename it to {page.name}.")
