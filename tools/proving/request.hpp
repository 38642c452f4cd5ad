#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "proptests/faulty/faults.hpp"
#include "proptests/proofs/prove.hpp"
#include "tools/support/system/exit.hpp"

namespace starmerge {

/// The arguments of `prove`. What is empty or 0 was not given.
struct ProveRequest {
  std::string left;
  std::string right;
  std::string bounds;
  std::size_t attributes = 0;
  std::size_t hierarchies = 0;
  std::size_t fact_columns = 0;
  std::string rows;
  std::string fact_rows;
  bool every_option = false;
  /// As for `merge`.
  std::string on_conflict;
  std::size_t min_support = 0;
  bool keep_hierarchies = false;
  bool ragged = false;
  /// Any options, as in a request to an adapter.
  std::string options;
  std::vector<std::string> laws;
  std::string variant;
  bool keep_going = false;
  std::size_t jobs = 0;
  std::size_t timeout = 0;
  bool lemmas = false;
  std::string export_smt;
  std::string report;
};

/// The command `prove`.
Exit run_prove(const ProveRequest& request, bool json);

/// What a request asks to be proved of the code.
struct ProofPlan {
  std::optional<Fault> variant;
  std::vector<Bound> bounds;
  ProofSettings settings;
  /// Every file that was read.
  std::vector<std::filesystem::path> files;
};

/// Reads the user's schemas, if any. Refuses what cannot be proved.
ProofPlan plan_of(const ProveRequest& request);

/// Whether the request is for named bounds and narrows nothing.
bool asks_for_everything(const ProveRequest& request);

}  // namespace starmerge
