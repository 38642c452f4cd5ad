#!/usr/bin/env bash
# Installs dbt and Cube's schema compiler, and has them judge the exports.
# Usage: test_exports.sh [BUILD_FOLDER]
set -euo pipefail
cd "$(dirname "$0")/../.."
build=$(realpath "${1:-build}")
home=$build/bi-tools

tools/scripts/install_packages.sh solvers
[[ -x $home/bin/pip ]] || python3 -m venv "$home"
STARMERGE_ENGINES=$home "$build/starmerge" install duckdb
"$home/bin/pip" install --quiet --disable-pip-version-check dbt-core==1.10.23 dbt-duckdb==1.12.0

# Cube needs Node.js 20, and Debian 12 has 18.
if ! command -v npm >/dev/null || [[ $(node -p 'parseInt(process.versions.node)') -lt 20 ]]; then
  [[ -x $home/node/bin/npm ]] ||
    micromamba create --yes --quiet --prefix "$home/node" --override-channels --channel conda-forge 'nodejs>=20'
  PATH=$home/node/bin:$PATH
fi
npm install --prefix "$home" --silent --ignore-scripts --no-audit --no-fund \
  @cubejs-backend/schema-compiler@1.7.43

STARMERGE_ENGINES=$home "$home/bin/python" -B proptests/tests/export/test_exports.py \
  "$build/starmerge" "$home"
