#!/usr/bin/env bash
# Runs all tests under ASan and UBSan, and fails unless they reach 98% of the lines in each of
# model/, algorithms/ and invariants/. The line-by-line data is build-checked/coverage.info.
set -euo pipefail
cd "$(dirname "$0")/../.."

tools/scripts/install_packages.sh build test coverage
cmake --preset checked --log-level=WARNING
cmake --build build-checked --parallel "$(nproc)"
find build-checked -name '*.gcda' -delete
# This build is about 50 times slower, so each property gets fewer pairs than in a release build.
STARMERGE_CASES=100 ctest --test-dir build-checked --output-on-failure --no-tests=error \
  --parallel "$(nproc)"

lcov --quiet --capture --directory build-checked --output-file build-checked/coverage.info \
  --include "$PWD/model/*" --include "$PWD/algorithms/*" --include "$PWD/invariants/*"
for folder in model algorithms invariants; do
  awk -F '[:,]' -v folder="$folder" -v prefix="SF:$PWD/$folder/" '
    /^SF:/ { inside = index($0, prefix) == 1; file = $0 }
    /^DA:/ && inside { runs[file, $2] += $3 }
    END {
      for (line in runs) { all++; if (runs[line] > 0) hit++ }
      printf "%s/: %d of %d lines, %.1f%%\n", folder, hit, all, 100 * hit / all
      exit !(hit >= 0.98 * all)
    }' build-checked/coverage.info
done
