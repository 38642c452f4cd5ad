#!/usr/bin/env bash
# Installs the engines, starts a PostgreSQL of its own on loopback, and runs the tests that need them.
# Usage: tools/scripts/test_engines.sh [BUILD_FOLDER [GTEST_FILTER]]
set -euo pipefail
cd "$(dirname "$0")/../.."
build=${1:-build}

tools/scripts/install_packages.sh engines
export STARMERGE_ENGINES=${STARMERGE_ENGINES:-$PWD/build/engines-installed}
"$build/starmerge" install duckdb
"$build/starmerge" install spark

programs=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
home=$(mktemp -d)
# The server does not run as root.
as_owner=(env -C "$home")
if [[ $EUID -eq 0 ]]; then
  chown postgres "$home"
  as_owner=(runuser -u postgres -- "${as_owner[@]}")
fi
trap '"${as_owner[@]}" "$programs/pg_ctl" -sD data -m immediate stop || true; rm -rf "$home"' EXIT

# The server is a superuser's, so no other user of this machine may reach it.
PGPASSWORD=$(python3 -c 'import secrets; print(secrets.token_hex())')
echo "$PGPASSWORD" >"$home/password"
port=$(python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])')
"${as_owner[@]}" "$programs/initdb" -D data -U tester -A scram-sha-256 --pwfile password -E UTF8 \
  --locale C.UTF-8 --no-sync >/dev/null
"${as_owner[@]}" "$programs/pg_ctl" -sD data -l log start \
  -o "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off"
export PGPASSWORD STARMERGE_TEST_POSTGRESQL=postgresql://tester@127.0.0.1:$port/postgres

# Spark runs briefly, so its JVM would mostly compile.
export JAVA_TOOL_OPTIONS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
"$build/commands_tests" --gtest_filter="${2:-OnEngines*}"
[[ $# -lt 2 ]] || exit 0
proptests/tests/docs/run_examples.py "$build" docs/guide.md --engines
# Each merge of the questions' tests must give the same doubts and page through an engine.
for engine in duckdb "$STARMERGE_TEST_POSTGRESQL"; do
  STARMERGE_TEST_ENGINE=$engine "$build/commands_tests" --gtest_brief=1 \
    --gtest_filter='ByContent.*:Events.*:GroundRules.*:Identity.*:Meaning.*:Members.*:RollUp.*:Spelling.*'
done
