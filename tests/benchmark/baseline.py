"""What a user would script instead: matplotlib figures, then pdflatex twice.

usage: python baseline.py PAGES FIGURES

A page has French text and a few formulas, and every third one a table. There is no analysis.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

OPENING = r"""\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}\usepackage[margin=20mm]{geometry}\usepackage[french]{babel}
\usepackage{lmodern,amsmath,graphicx,booktabs,hyperref}
\begin{document}
"""
TEXT = "Chaque génération vieillit, perd ses morts et donne naissance à la suivante. " * 10
TEXT += r"On trouve $\lambda = 1{,}102$ et $R_0 = 2{,}11$."
FORMULA = r"\begin{equation}T = \frac{1}{R_0} \sum_{i=1}^p i\,l_i f_i\end{equation}"
TABLE = r"\par\begin{tabular}{rrrr}\toprule " + r"5 & 0,97 & 0,50 & 8\,411\\" * 10
TABLE += r"\bottomrule\end{tabular}"


def main(pages, figures):
    bodies = [
        rf"\section{{Page}}\label{{p{n}}} Voir \ref{{p0}}. {TEXT}{FORMULA}" for n in range(pages)
    ]
    with tempfile.TemporaryDirectory() as name:
        folder, years = Path(name), np.arange(40)
        for index in range(figures):
            figure, axes = plt.subplots(figsize=(5.1, 2.3), layout="constrained")
            for rank in (2, 3, 4):
                axes.plot(
                    years, 1.02**years + np.cos(years / rank + index) / 12, label=f"classe {rank}"
                )
            axes.set(xlabel="Année", ylabel="Effectif")
            axes.legend()
            figure.savefig(folder / f"{index}.pdf")
            plt.close(figure)
            bodies[index % pages] += rf"\par\includegraphics[height=4cm]{{{index}.pdf}}"
        bodies[1::3] = [body + TABLE for body in bodies[1::3]]
        source = OPENING + "\n\\clearpage\n".join(bodies) + r"\end{document}"
        (folder / "report.tex").write_text(source, encoding="utf-8")
        command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "report.tex"]
        for _ in range(2):
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
