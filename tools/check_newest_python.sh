#!/usr/bin/env bash
# Installs the package on the newest Python that conda-forge has, and runs the README's main command there.
# Any arguments are tests to run there too, as in: tools/check_newest_python.sh tests/cli
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

micromamba create -qy -p "$scratch/python" --override-channels -c conda-forge python
"$scratch/python/bin/python" -m venv "$scratch/venv"
"$scratch/venv/bin/python" --version

# A user has no compiler, so every dependency must have a wheel.
"$scratch/venv/bin/pip" install -q --only-binary=:all: .
"$scratch/venv/bin/xl-inventory" solve workbooks/sample_stock.csv --history workbooks/sample_sales.csv \
    --open-orders workbooks/sample_open_orders.csv --today 2026-12-01 -o "$scratch/plan.xlsx" >/dev/null

if [ $# -gt 0 ]; then
    "$scratch/venv/bin/pip" install -q ".[test]"
    "$scratch/venv/bin/pytest" -q "$@"
fi
