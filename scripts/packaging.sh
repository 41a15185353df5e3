#!/usr/bin/env bash
# Install the wheel, and the last commit from its git URL, each in a clean environment outside the checkout,
# and build a page and a sheet with each, and a full site with the wheel.
set -euo pipefail
python=${PYTHON:-python3}
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PIP_DISABLE_PIP_VERSION_CHECK=1

try() {
  "$python" -m venv "$1"
  "$1/bin/pip" install --quiet "$2"
  "$1/bin/symatlas" --version
  "$1/bin/symatlas" build --out "$1-site" 126:2
  grep -q 'id="positions"' "$1-site/space/126-2.html"
  "$1/bin/symatlas" sheet 126:2 --out "$1.pdf"
  test "$(head -c 5 "$1.pdf")" = '%PDF-'
  test -f "$1"/lib/python*/site-packages/symatlas/py.typed
}

try from-git "git+file://$checkout"
from-git/bin/pip wheel --quiet --no-deps --wheel-dir wheels "$checkout"
try from-wheel wheels/symatlas-*.whl
from-wheel/bin/symatlas build --sheets --workbench --out full-site 126:2
test -s full-site/workbench/symatlas.zip
test -s full-site/space/space-groups.pdf
echo "The wheel and the git URL both install and work."
