#!/usr/bin/env bash
# Checks the format of all code and lints it. Needs the build folder of `tools/setup.sh --test`.
set -euo pipefail
cd "$(dirname "$0")/../.."

tools/scripts/install_packages.sh lint
sources() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

sources '*.cpp' '*.hpp' | xargs -0 clang-format-19 --dry-run --Werror
sources '*.sh' .ci/run tools/fuzzers/run | xargs -0 shellcheck
sources '*.py' | xargs -0 /usr/bin/flake8 --max-line-length 100
sources '*.py' | xargs -0 /usr/bin/mypy --strict --cache-dir build/mypy \
  --config-file tools/scripts/mypy.ini

# Most of clang-tidy's time goes into parsing headers, so it reads many sources as one unit.
# Versions before 22 also search the libraries' headers, which takes three times as long.
tidy_together() {
  local unit=build/lint_$1.cpp
  shift
  sources "$@" | xargs -0 printf '#include "%s"\n' >"$unit"
  clang-tidy-22 --quiet --config-file .clang-tidy "$unit" -- -std=c++20 -I"$PWD" -Wall -Wextra \
    -isystem "$(pg_config --includedir)" \
    -Wpedantic -Wconversion -DSTARMERGE_VERSION='""' -DSTARMERGE_FUZZ_TARGET=fuzz_csv
}
tidy_together tools 'tools/*.cpp' ':!tools/mutation'
tidy_together screen tools/mutation/screen.cpp
tidy_together libraries '*.cpp' ':!tools' ':!proptests/tests' ':!proptests/examples'
tidy_together consumer proptests/tests/consumer/main.cpp
tidy_together own_variant proptests/examples/own_variant.cpp
tidy_together own_law proptests/examples/own_law.cpp
# The build has such a unit for each test program. Tests run commands, and fix their seeds.
for unit in build/proptests/tests/CMakeFiles/*.dir/Unity/*.cxx; do
  clang-tidy-22 --quiet -p build --config-file .clang-tidy "$unit" \
    --checks=-bugprone-command-processor,-bugprone-random-generator-seed
done
