#!/usr/bin/env bash
# Has Lean check the theorems, and then judges the model's adapter by the fixtures and by fuzzing.
# Usage: tools/scripts/test_lean.sh [PROGRAM [RANDOM_CASES]]
set -euo pipefail
starmerge=$(realpath -m "${1:-$(dirname "$0")/../../build/starmerge}")
cases=${2:-3000}
cd "$(dirname "$0")/../.."

if [[ ! -f $starmerge || ! -x $starmerge ]]; then
  echo "There is no program at $starmerge. Build it with tools/setup.sh, or name another." >&2
  exit 1
fi

if ! command -v lake >/dev/null; then
  version=$(sed 's/.*:v//' invariants/lean/lean-toolchain)
  lean=${XDG_CACHE_HOME:-$HOME/.cache}/starmerge/lean-$version
  # The mark is written last, so an installation that was cut short is done again.
  if [[ ! -f $lean/installed ]]; then
    if ! command -v micromamba >/dev/null; then
      echo "This needs lake from Lean $version on the PATH, or micromamba to install it." >&2
      exit 1
    fi
    echo "Installing Lean $version in $lean"
    rm -rf "$lean"
    micromamba create --yes --quiet --prefix "$lean" --override-channels --channel conda-forge \
      "lean4=$version"
    touch "$lean/installed"
  fi
  PATH=$lean/bin:$PATH
fi

(cd invariants/lean && lake build --wfail)

# The largest fixtures take the model several seconds, and more on a busy machine.
adapter=(--timeout 120 --long-lived -- invariants/lean/.lake/build/bin/adapter --long-lived)
"$starmerge" conform fixtures/cases fixtures/corpus fixtures/families "${adapter[@]}"
"$starmerge" fuzz --seed 1 --cases "$cases" --extensions "${adapter[@]}"
