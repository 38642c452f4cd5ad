#!/usr/bin/env bash
# Checks the syntax of each source on its own. The presets compile many as one unit, which hides a
# missing include from the plain build. Usage: compile_each.sh [COMPILER]
set -euo pipefail
cd "$(dirname "$0")/../.."

tools/scripts/install_packages.sh build test coverage
git ls-files -z --cached --others --exclude-standard -- '*.cpp' |
  xargs -0 -n 4 -P "$(nproc)" "${1:-clang++-19}" -std=c++20 -fsyntax-only -w -I. \
    -isystem "$(pg_config --includedir)" -DSTARMERGE_VERSION='""' -DSTARMERGE_PROGRAM='""' \
    -DSTARMERGE_SOURCE_DIR='""' -DSTARMERGE_FUZZ_TARGET=fuzz_csv
