#pragma once

#include <filesystem>

#include "tools/merge/history/history.hpp"
#include "tools/report/summary/counterexample.hpp"
#include "tools/report/summary/merge_summary.hpp"
#include "tools/report/summary/scorecard.hpp"
#include "tools/support/json/json.hpp"
#include "tools/support/system/files.hpp"

namespace starmerge {

/// summary.json, and the output of `merge --json`.
Json to_json(const MergeSummary& summary);

/// Its `doubts`.
Json doubts_json(const Doubts& doubts);

/// The `account` in the output of `merge --json` and `check --json`.
Json account_json(const std::vector<std::string>& faults);

/// The keys that follow the usual ones in the line of a conflict, by its place in its batch.
using MoreKeys = std::function<std::string(const ConflictBatch&, std::size_t)>;

/// For conflicts.jsonl: a line for each displaced value.
void append_conflicts(FileWriter& file, const MergeRun& run, const MoreKeys& more = {});

/// For changes.jsonl: a line for each value of this source that changed.
void append_changes(FileWriter& file, const std::string& source,
                    const std::vector<Respelling>& respellings, const Dictionary& dictionary);

/// history.jsonl: the keys and the ids.
void write_history(const std::filesystem::path& file, const MergeHistory& history,
                   const Dictionary& dictionary);

/// The text in quotes, as JSON has it.
std::string json_text(std::string_view text);

/// completions.jsonl: a line for each completed cell.
void write_completions(const std::filesystem::path& file,
                       const std::vector<CompletedCells>& completed, const Dictionary& dictionary);

/// The first `most` lines of conflicts.jsonl as a list, for `--json`.
Json first_conflicts_json(const MergeRun& run, std::size_t most = 10);

/// The output of `check --json`.
Json check_json(const Counterexample& checked, const Verdicts& verdicts);

/// For `--json`: `title`, `violations` with their witnesses' keys and values, and any `refused`,
/// `detail`, `diagnosis` and `replay`. It holds no tables.
Json to_json(const Counterexample& counterexample);

/// Whether there are inputs, with few enough cells to be saved as a fixture.
bool fits_in_fixture(const Counterexample& counterexample);

/// How the `about` of a saved fixture starts, which tells it from a file of the user's.
inline constexpr std::string_view fixture_signature = "Saved by starmerge: ";

/// The case as a fixture, which `conform` can run. Needs inputs.
Json to_fixture(const Counterexample& counterexample);

/// The output of `conform --json`.
Json to_json(const Scorecard& card);

/// Reads that output, of any version, without its counterexamples.
Scorecard read_scorecard(const std::filesystem::path& file);

}  // namespace starmerge
