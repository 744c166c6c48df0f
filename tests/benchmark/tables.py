"""Files as large as Insee's, with invented figures, against a bare pass of `csv.reader`."""

import random
import statistics
import subprocess
import sys
import zipfile

import xlsxwriter

from reportgen import limits
from tests.support import COMMAND

COMMUNES = 35_000
RUNS = 5
BARE_PASS = """
import csv, sys
with open(sys.argv[1], encoding="utf-8", newline="") as file:
    for row in csv.reader(file, delimiter=";"):
        pass
"""
# A child's peak memory starts at its parent's, so a small process stands between them.
METER = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""
CLASSES = ("0014", "1529", "3044", "4559", "6074", "7589", "90P")
OTHER_VARIABLES = 83
CODES = [f"{20_000 + number}" for number in range(COMMUNES)]
WANTED = CODES[COMMUNES * 9 // 10]


def cost(command, exit_status=0):
    """Processor seconds and peak megabytes."""
    metered = [sys.executable, "-c", METER, *command]
    status, seconds, kilobytes = subprocess.check_output(metered, text=True).split()
    assert int(status) == exit_status, command
    return float(seconds), int(kilobytes) * 1024 / 1e6


def write_commune_base(path):
    draw = random.Random(0)
    variables = ["POP", "POPH", "POPF"]
    variables += [sex + ages for sex in ("POP", "H", "F") for ages in CLASSES]
    variables += [f"POP15P_CS{number}" for number in range(OTHER_VARIABLES)]
    header = [f"P{year}_{variable}" for year in (21, 15, 10) for variable in variables]
    with path.open("w", encoding="utf-8") as file:
        print("CODGEO", *header, sep=";", file=file)
        for code in CODES:
            men = [draw.uniform(0, 150) for _ in CLASSES]
            women = [draw.uniform(0, 150) for _ in CLASSES]
            both = [sum(pair) for pair in zip(men, women, strict=True)]
            others = [draw.uniform(0, 75) for _ in range(OTHER_VARIABLES)]
            figures = [sum(both), sum(men), sum(women), *both, *men, *women, *others]
            typed = ";".join(f"{figure:.9f}" for figure in figures)
            print(code, typed, typed, typed, sep=";", file=file)


def write_pop1b_text(path):
    draw = random.Random(0)
    with path.open("w", encoding="utf-8") as file:
        print("NIVGEO;CODGEO;LIBGEO;SEXE;AGED100;NB", file=file)
        for code in CODES:
            file.writelines(
                f"COM;{code};Commune {code};{sex};{age:03};{draw.uniform(0, 20):.9f}\n"
                for sex in (1, 2)
                for age in range(101)
            )


def write_pop1b_workbook(path):
    draw = random.Random(0)
    header = [f"SEXE{sex}_AGED100{age:03}" for sex in (1, 2) for age in range(101)]
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet("COM")
        sheet.write_row(0, 0, ["CODGEO", "LIBGEO", *header])
        for line, code in enumerate(CODES, 1):
            figures = [draw.uniform(0, 20) for _ in header]
            sheet.write_row(line, 0, [code, f"Commune {code}", *figures])


def write_too_many_bytes(path):
    with path.open("wb") as file:
        file.truncate(limits.TABLE_BYTES + 1)


def write_too_many_cells(path):
    columns = 100
    with path.open("w", encoding="utf-8") as file:
        file.writelines("1;" * columns + "\n" for _ in range(limits.TABLE_CELLS // columns + 1))


def write_too_much_unpacked(path):
    megabyte = b" " * 1_000_000
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w") as sheet,
    ):
        for _ in range(limits.TABLE_BYTES // len(megabyte) + 1):
            sheet.write(megabyte)


def refusals(folder):
    writers = {
        "too-many-bytes.csv": write_too_many_bytes,
        "too-many-cells.csv": write_too_many_cells,
        "too-much-unpacked.xlsx": write_too_much_unpacked,
    }
    for name, write in writers.items():
        write(folder / name)
        seconds, memory = cost([*COMMAND, "read", folder / name], exit_status=1)
        print(f"  {name}, refused: {seconds:.2f} s; {memory:.0f} MB")


def one_commune(path):
    return [*COMMAND, "read", path, "--region", WANTED, "--json"]


def against_a_bare_pass(path):
    bare = [sys.executable, "-c", BARE_PASS, path]
    runs = [(*cost(one_commune(path)), cost(bare)[0]) for _ in range(RUNS)]
    ours, memory, theirs = map(statistics.median, zip(*runs, strict=True))
    print(f"  {path.name}, {path.stat().st_size / 1e6:.0f} MB, one commune: ", end="")
    print(f"{ours:.2f} s against {theirs:.2f} s: {ours / theirs:.2f} ×; {memory:.0f} MB")


def tables(folder):
    base = folder / "commune-base.csv"
    write_commune_base(base)
    against_a_bare_pass(base)
    seconds, memory = cost([*COMMAND, "read", base, "--json"])
    print(f"  every commune: {seconds:.1f} s; {memory:.0f} MB")

    in_rows = folder / "pop1b.csv"
    write_pop1b_text(in_rows)
    against_a_bare_pass(in_rows)

    workbook = folder / "pop1b.xlsx"
    write_pop1b_workbook(workbook)
    with zipfile.ZipFile(workbook) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
    seconds, memory = cost(one_commune(workbook))
    print(f"  {workbook.name}, {unpacked / 1e6:.0f} MB unpacked, one commune: ", end="")
    print(f"{seconds:.1f} s; {memory:.0f} MB")

    refusals(folder)
