name: Windows and macOS

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  smoke:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    defaults:
      run:
        # Like the other shells of Windows, it passes a quoted wildcard on. Each step is one command, so none fails unseen.
        shell: pwsh
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python -m pip install . pytest pytest-xdist
      - run: symatlas show Fd-3m:2
      - run: symatlas show "--generators=-1*x,-y,z; -y,x,z+1/2" --format json
      - run: symatlas show Pnma --format cif > Pnma.cif
      - run: symatlas identify '*.cif'
      - run: symatlas sheet Pnma layer:55 --out sheets.pdf
      - run: symatlas build
      - run: symatlas check --site site
      - run: symatlas export tables
      - run: symatlas export tables --check
      - run: python -m pytest tests/output/test_systems.py
