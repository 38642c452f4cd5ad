#!/usr/bin/env bash
# Installs the missing Debian packages of each named group.
set -euo pipefail

declare -A groups=(
  [build]="g++ make cmake pkg-config libboost1.81-dev libcli11-dev libfmt-dev libicu-dev
           librapidcheck-dev libsqlite3-dev libtbb-dev libz3-dev nlohmann-json3-dev graphviz"
  [test]="libgtest-dev libgmock-dev libvalijson-dev chromium python3"
  [coverage]="lcov libjson-xs-perl"  # Without the second, lcov takes minutes.
  [lint]="git clang-format-19 clang-tidy-19 flake8 mypy shellcheck"
  [package]="git dpkg-dev file"
)

missing=()
for group in "$@"; do
  for package in ${groups[$group]}; do
    status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
    [[ $status == installed* ]] || missing+=("$package")
  done
done
[[ ${#missing[@]} -gt 0 ]] || exit 0

echo "Installing ${missing[*]}"
as_root=(env DEBIAN_FRONTEND=noninteractive)
[[ $EUID -eq 0 ]] || as_root=(sudo "${as_root[@]}")
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" apt-get install -qq --yes --no-install-recommends "${missing[@]}" >/dev/null
