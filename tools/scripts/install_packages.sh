#!/usr/bin/env bash
# Installs the missing Debian packages of each named group.
set -euo pipefail

declare -A groups=(
  [build]="g++ make cmake pkg-config boost libarchive-dev libcli11-dev libfmt-dev libicu-dev
           libpq-dev libpugixml-dev librapidcheck-dev libsqlite3-dev libtbb-dev libz3-dev
           libyaml-cpp-dev nlohmann-json3-dev zlib1g-dev graphviz"
  [test]="libgtest-dev libgmock-dev libvalijson-dev chromium python3"
  [engines]="postgresql"
  [coverage]="clang-19 libclang-rt-19-dev llvm-19 lcov"
  [lint]="git clang-format-19 clang-tidy-22 flake8 mypy shellcheck"
  [solvers]="python3-venv"
  [package]="git dpkg-dev file"
)

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

# Each release of Boost has a package name of its own. Any from 1.81 on will do.
recent_boosts() { grep -E '^libboost1\.(8[1-9]|9[0-9]|[0-9]{3})-dev$' | sort -V; }
boost=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' |
  sed -n 's/^installed //p' | recent_boosts | tail -n 1 || true)

missing=()
for group in "$@"; do
  for package in ${groups[$group]}; do
    is_installed "${package/#boost/${boost:-boost}}" || missing+=("$package")
  done
done
[[ ${#missing[@]} -gt 0 ]] || exit 0

echo "Installing ${missing[*]}"
as_root=(env DEBIAN_FRONTEND=noninteractive)
[[ $EUID -eq 0 ]] || as_root=(sudo "${as_root[@]}")
"${as_root[@]}" apt-get update -qq
boost=$(apt-cache pkgnames libboost1. | recent_boosts | tail -n 1 || true)
missing=("${missing[@]/#boost/${boost:-libboost-dev}}")
"${as_root[@]}" apt-get install -qq --yes --no-install-recommends "${missing[@]}" >/dev/null
