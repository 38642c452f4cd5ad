#pragma once

#include <string>
#include <vector>

#include "model/options.hpp"
#include "tools/stores/engines/engine_request.hpp"
#include "tools/support/system/exit.hpp"

namespace starmerge {

/// Two warehouses or more, and how to merge them.
struct PairRequest {
  std::string left;
  std::string right;
  std::vector<std::string> more;
  /// `auto`, `exact` or the path of a matching file.
  std::string matching = "auto";
  Options options;
  /// Takes no order or cell that rests on thin evidence. By default, only `exact` does.
  std::optional<bool> cautious{};
  /// The path of a file of answers, or nothing.
  std::string answers{};
  /// Of the files that are not UTF-8.
  std::string encoding{};

  bool is_exact() const { return matching == "exact"; }

  std::vector<std::string> inputs() const {
    std::vector<std::string> all{left, right};
    all.insert(all.end(), more.begin(), more.end());
    return all;
  }
};

struct MergeRequest {
  PairRequest pair;
  std::string output;
  bool force = false;
  bool no_check = false;
  /// Writes nothing if there is a doubt. By default, only `exact` does.
  std::optional<bool> strict;
  /// Reads the answers from standard input. By default, it does so at a terminal.
  std::optional<bool> ask;
  bool verbose = false;
  bool escape_formulas = false;
  /// For a folder: `csv`, `parquet`, or nothing for that of the inputs.
  std::string format;
  EngineRequest engines;
  /// A dialect, for a script in place of the facts' tables.
  std::string emit_sql;
};

struct CheckRequest {
  PairRequest pair;
  std::string merged;
  std::string report;
  bool exact = false;
};

/// Where `match` and `init` put the JSON that they propose. No path, or `-`, is standard output.
struct ProposalTarget {
  std::string path;
  bool force = false;
};

struct MatchRequest {
  PairRequest pair;
  ProposalTarget target;
};

struct InitRequest {
  std::string source;
  std::vector<std::string> facts;
  ProposalTarget target;
  std::string encoding{};
};

/// Each is one command, from reading to reporting. With `json`, it prints one JSON value.
Exit run_merge(const MergeRequest& request, bool json);
Exit run_check(const CheckRequest& request, bool json);
Exit run_match(const MatchRequest& request, bool json);
Exit run_init(const InitRequest& request, bool json);

}  // namespace starmerge
