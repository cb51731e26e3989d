"""Writes output/sample/package.pdf and the README's pictures. It needs poppler."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import calcreport

with tempfile.TemporaryDirectory() as folder:
    built = calcreport.build("projects/mezzanine", folder, "typst")
    Path("output/sample").mkdir(parents=True, exist_ok=True)
    shutil.copyfile(built.pdf, "output/sample/package.pdf")
    sheet = built.folder / "members" / "B1.pdf"
    subprocess.run(
        ["pdftoppm", "-r", "100", "-png", "-gray", "-singlefile", sheet, "docs/sheet"], check=True
    )

    sheet = calcreport.build("projects/handcalcs", f"{folder}/h", "typst").folder / "members/B1.pdf"
    top = ("-x", "70", "-y", "40", "-W", "1170", "-H", "720")
    subprocess.run(
        ["pdftoppm", "-r", "150", *top, "-png", "-gray", "-singlefile", sheet, "docs/handcalc"],
        check=True,
    )
