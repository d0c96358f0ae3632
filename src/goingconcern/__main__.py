"""`python -m goingconcern`."""

from goingconcern.cli.main import main

main()
