# The five solvers. `make` takes from this list what the system lacks. To install them all yourself:
#   micromamba create --name tardy --file environment.yml
name: tardy
channels:
  - conda-forge
  - nodefaults
dependencies:
  - lp_solve=5.5.2.11
  - glpk=5.0
  - coincbc=2.10.13
  - highs=1.15.1
  - scip=10.1.0
  # The reference BLAS and LAPACK round alike on every processor, and so CBC's pivots repeat.
  - libblas=*=*netlib
  - liblapack=*=*netlib
