#!/bin/sh
# What `starmerge install ENGINE` runs. Usage: install.sh duckdb|spark FOLDER json|text
set -eu

# It reads the schemas of Parquet files for Spark too.
duckdb=duckdb==2.0.1
case $1 in
  duckdb) package=$duckdb ;;
  spark) package=pyspark==4.3.0 ;;
  *) exit 2 ;;
esac

# As for any other input that cannot be used.
trap '[ $? -eq 0 ] || { echo "error: $package could not be installed; see above." >&2; exit 2; }' EXIT

missing=
python3 -c 'import ensurepip' 2>/dev/null || missing=python3-venv
if [ "$1" = spark ] && [ -z "${JAVA_HOME:-}" ] && ! command -v java >/dev/null; then
  missing="$missing default-jre-headless"
fi
if [ -n "$missing" ]; then
  echo "Installing $missing" >&2
  as_root=$([ "$(id -u)" -eq 0 ] || echo sudo)
  $as_root apt-get update -qq >&2
  # shellcheck disable=SC2086 # A list of words.
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends \
    $missing >/dev/null
fi

python3 -c 'import sys; sys.exit(0 if sys.version_info >= (3, 10) else "Python 3.10 or later is needed.")'
[ -x "$2/bin/pip" ] || python3 -m venv "$2"
"$2/bin/pip" install --quiet --disable-pip-version-check --no-compile "$duckdb" "$package"
if [ "$3" = json ]; then
  printf '{"installed": "%s"}\n' "$package"
else
  echo "$package is installed in $2"
fi
