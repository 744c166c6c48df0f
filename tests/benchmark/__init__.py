"""Times the product beside matplotlib and pdflatex. `make benchmark` runs it."""
