"""Taking work from one browser to another with "Download my work" and "Bring it back"."""

import json
import random
import unicodedata
import zipfile

from armaedu.practice.record import FILE, HEADER, Record

SHEET = "exercises/02_ar1.ipynb"
WRONG = 'mean = 6\nae.practice.check("ar1-mean", mean)'
RIGHT = 'mean = 20\nae.practice.check("ar1-mean", mean)'


def mark(tab, time, status):
    """Add to the log as the kernel does, without the cost of starting one."""
    script = """async ([path, header, lines]) => {
        const { contents } = jupyterapp.serviceManager;
        const file = await contents.get(path, { content: true, format: "text" }).catch(() => null);
        const content = (file?.content ?? `${header}\\n`) + lines;
        await contents.save(path, { type: "file", format: "text", content });
    }"""
    lines = f"at-{time}-sheet-ar1-mean {status}\nar1-mean {status}\n"
    tab.page.evaluate(script, [FILE, HEADER, lines])


def marks_in(log, folder, monkeypatch):
    """The marks as the package reads them."""
    (folder / "exercises").mkdir(parents=True, exist_ok=True)
    (folder / SHEET).touch()
    (folder / FILE).write_text(log)
    monkeypatch.chdir(folder)
    return Record().marks()


def test_home_lab_home(visit, tmp_path, monkeypatch):
    home = visit(SHEET)
    cell = home.cell_with('"ar1-mean"')
    home.type_in(cell, WRONG)
    mark(home, 1000, "wrong")
    from_home = home.download(tmp_path / "home")

    lab = visit(SHEET, at="lab")
    lab.bring_back(from_home)
    assert lab.sources()[cell] == WRONG
    lab.type_in(cell, RIGHT)
    mark(lab, 2000, "right")
    from_lab = lab.download(tmp_path / "lab")

    assert "Brought back 2 files" in home.bring_back(from_lab)
    assert home.sources() == lab.sources()
    work = home.work(tmp_path)
    assert set(work) == {SHEET, FILE}
    assert marks_in(work[FILE].decode(), tmp_path, monkeypatch) == {"ar1-mean": "right"}
    for file in (from_lab, from_home):
        assert "nothing newer" in home.bring_back(file)
        assert home.work(tmp_path) == work

    # An answer that was changed in both places is kept twice, and only twice.
    home.type_in(cell, "mean = 21")
    lab.type_in(cell, "mean = 22")
    from_lab = lab.download(tmp_path / "again")
    assert "Both versions" in home.bring_back(from_lab)
    both = home.sources()
    assert {source.splitlines()[-1] for source in both[cell : cell + 2]} == {
        "mean = 21",
        "mean = 22",
    }
    assert "nothing newer" in home.bring_back(from_lab)
    assert home.sources() == both


def test_joined_logs_have_the_newest_marks(visit, tmp_path, monkeypatch):
    tab = visit()
    tab.page.goto(f"{tab.host.url}/live/editions.json")

    def join(mine, theirs):
        script = "async logs => (await import('./page/marks.js')).joinLogs(...logs)"
        return tab.page.evaluate(script, [mine, theirs])

    for seed in range(30):
        draw = random.Random(seed)
        logs, newest = [f"{HEADER}\n", f"{HEADER}\n"], {}
        for time in range(1, 15):
            side, id = draw.randrange(2), draw.choice("abc")
            newest[id] = draw.choice(["right", "nearly", "wrong", "wrong kind"])
            logs[side] += f"at-{time}-sheet-{id} {newest[id]}\n{id} {newest[id]}\n"
            if draw.random() < 0.3:
                logs[side] = join(logs[side], logs[1 - side])
        for mine, theirs in (logs, logs[::-1]):
            joined = join(mine, theirs)
            assert marks_in(joined, tmp_path, monkeypatch) == newest, seed
            assert join(joined, theirs) == joined

    # The first releases wrote no dates.
    earlier = f"{HEADER}\na right\nb wrong\n"
    later = f"{earlier}a wrong\nb right\n"
    for logs in ([earlier, later], [later, earlier]):
        assert marks_in(join(*logs), tmp_path, monkeypatch) == {"a": "wrong", "b": "right"}


def test_zips_from_other_programs(visit, tmp_path, monkeypatch):
    file = tmp_path / "course.zip"
    names = {b"donn_es.csv": "données.csv".encode("cp437")}  # as Windows writes it
    names[b"e__te__.bin"] = unicodedata.normalize("NFD", "été.bin").encode()  # as a Mac does
    with monkeypatch.context() as patch:
        patch.setattr(zipfile, "ZIP64_LIMIT", 1)
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("course/data/donn_es.csv", "année;é\n".encode("latin-1"))
            archive.writestr("course/data/e__te__.bin", bytes(range(256)))
            archive.writestr("course/notes.txt", "déjà vu\r\n")
            archive.writestr("course/.ipynb_checkpoints/old.txt", "old")
    content = file.read_bytes()
    assert b"PK\x06\x06" in content  # the end record of ZIP64
    for stand_in, name in names.items():
        content = content.replace(stand_in, name)
    file.write_bytes(content)
    (tmp_path / "cut.zip").write_bytes(content[:-30])

    tab = visit()
    tab.open_files()
    assert "cut.zip is not a zip file, or is damaged" in tab.bring_back(tmp_path / "cut.zip")
    assert "Brought back 3 files" in tab.bring_back(file)
    assert tab.work(tmp_path) == {
        "data/données.csv": "année;é\n".encode("latin-1"),
        "data/été.bin": bytes(range(256)),
        "notes.txt": "déjà vu\r\n".encode(),
    }


def test_the_download_holds_only_the_students_files_after_a_republish(visit, tmp_path):
    tab = visit()
    tab.open_files()
    tab.page.get_by_text("exercises", exact=True).dblclick()  # the browser now caches its list
    tab.page.get_by_text("02_ar1.ipynb").first.wait_for()
    tab.open(SHEET)
    tab.type_in(tab.cell_with('"ar1-mean"'), RIGHT)

    visit.host.overlay = tmp_path / "republished"
    for file in visit.host.site.glob("live/api/contents/**/all.json"):
        listing = json.loads(file.read_bytes())
        for entry in listing["content"]:
            entry["last_modified"] = "2099-01-01T00:00:00Z"
        target = visit.host.overlay / file.relative_to(visit.host.site)
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_text(json.dumps(listing))
    assert set(tab.work(tmp_path)) == {SHEET}
