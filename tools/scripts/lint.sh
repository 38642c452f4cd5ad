#!/usr/bin/env bash
# Checks the format of all code and lints it. Needs the build folder of `tools/setup.sh --test`.
set -euo pipefail
cd "$(dirname "$0")/../.."

tools/scripts/install_packages.sh lint
sources() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

sources '*.cpp' '*.hpp' | xargs -0 clang-format-19 --dry-run --Werror
sources '*.sh' .ci/run tools/fuzzers/run | xargs -0 shellcheck
sources '*.py' | xargs -0 /usr/bin/flake8 --max-line-length 100
sources '*.py' | xargs -0 /usr/bin/mypy --strict --cache-dir build/mypy

# The build's unity files hold all its sources, so that the libraries' headers are read less often.
run-clang-tidy-19 -quiet -p build -config-file .clang-tidy
for file in tools/fuzzers/entry.cpp proptests/tests/consumer/main.cpp; do
  clang-tidy-19 --quiet "$file" -- -std=c++20 -I. -DSTARMERGE_FUZZ_TARGET=fuzz_csv
done
