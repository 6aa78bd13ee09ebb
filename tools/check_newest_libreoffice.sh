#!/usr/bin/env bash
# Runs the extension's tests and the window test on the newest LibreOffice that Debian offers its users.
# It needs root, mmdebstrap, and the README's .venv on a Python that lies outside /usr: see debian_root.py.
# An argument names another suite of Debian, as in: tools/check_newest_libreoffice.sh stable
set -euo pipefail
cd "$(dirname "$0")/.."
suite=${1:-stable-backports}
root=$(mktemp -d -p /var/tmp) # not in /tmp, which is itself mounted inside
trap 'rm -rf --one-file-system "$root"' EXIT
chmod 755 "$root" # apt downloads as a user of its own

inside() { .venv/bin/python tools/debian_root.py run "$root" "$@"; }

.venv/bin/python tools/debian_root.py make "$root" "$suite" \
    libreoffice-calc python3-uno libreoffice-script-provider-python procps xdotool xvfb fonts-dejavu-core
inside soffice --version
inside .venv/bin/pytest -n auto tests/hosts/libreoffice
inside .venv/bin/pytest --slow tests/hosts/libreoffice/test_window.py
