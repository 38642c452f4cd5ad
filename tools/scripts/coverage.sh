#!/usr/bin/env bash
# Runs the tests of the core and of the parsers under ASan and UBSan, and fails unless they reach
# 98% of the lines in each of model/, algorithms/ and invariants/. The line-by-line data is
# build-checked/coverage.info.
set -euo pipefail
cd "$(dirname "$0")/../.."

tools/scripts/install_packages.sh build test coverage
cmake --preset checked --log-level=WARNING
cmake --build build-checked --parallel "$(nproc)" --target {core,properties,proofs,tables}_tests
rm -rf build-checked/counts
export LLVM_PROFILE_FILE=$PWD/build-checked/counts/%m.profraw
# This build is about 50 times slower, so each property gets fewer pairs than in a release build.
STARMERGE_CASES=100 ctest --test-dir build-checked --output-on-failure --no-tests=error \
  --parallel "$(nproc)" --tests-regex '^(core|properties|proofs|tables)$'

llvm-profdata-19 merge -sparse build-checked/counts/*.profraw -o build-checked/counts/all
for program in build-checked/{core,properties,proofs,tables}_tests; do objects+=(-object "$program"); done
llvm-cov-19 export -format=lcov -skip-functions -skip-branches -instr-profile build-checked/counts/all \
  "${objects[@]}" >build-checked/counts/all.info
lcov --quiet --extract build-checked/counts/all.info "$PWD/model/*" "$PWD/algorithms/*" \
  "$PWD/invariants/*" --output-file build-checked/coverage.info
awk -F '[:,]' -v root="$PWD/" '
  /^SF:/ { file = substr($0, length("SF:" root) + 1) }
  /^DA:/ { runs[file ":" $2] += $3 }
  END {
    for (line in runs) {
      folder = substr(line, 1, index(line, "/"))
      all[folder]++
      if (runs[line] > 0) hit[folder]++
    }
    for (part in all) {
      printf "%s: %d of %d lines, %.1f%%\n", part, hit[part], all[part], 100 * hit[part] / all[part]
      if (hit[part] >= 0.98 * all[part]) covered++
    }
    exit covered != 3
  }' build-checked/coverage.info
