# Conda supplies Python and make; the packages come from the same locks as `make` uses.
name: goingconcern
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - make
  - pip:
      - --requirement requirements/engines.lock
      - --requirement requirements/workflow.lock
      - --editable .
