#pragma once

#include <random>

#include "tools/conformance/fuzzing.hpp"
#include "tools/conformance/implementation.hpp"
#include "tools/stores/engines/engine_request.hpp"
#include "tools/support/system/exit.hpp"
#include "tools/support/system/parallel.hpp"

namespace starmerge {

struct ConformRequest {
  Implementation implementation;
  std::string suite_version;
  std::string name{};
  std::vector<std::string> paths{};
  std::vector<std::string> run{};
  std::vector<std::string> skip{};
  std::string known_failures{};
  std::string junit{};
  std::string report{};
  std::size_t jobs = core_count();
};

struct FuzzRequest {
  Implementation implementation;
  FuzzPlan plan{.seed = std::random_device()(), .jobs = core_count()};
  /// Unless it is said, they are sent to an implementation that shows that it has them.
  std::optional<bool> extensions{};
  std::string report{};
};

/// Without a command, the reference is tested.
struct PropertiesRequest : FuzzRequest {
  /// The names of those to run. Without any, all are run.
  std::vector<std::string> only{};
};

struct ScorecardRequest {
  std::vector<std::string> results;
  std::string output;
};

struct AdapterRequest {
  std::string variant;
  bool list_variants = false;
  bool long_lived = false;
  EngineRequest engines{};
  /// Leaves out the laws that run in that engine.
  bool no_check = false;
};

/// Each is one command. With `json`, it prints one JSON value.
Exit run_conform(const ConformRequest& request, bool json);
Exit run_fuzz(const FuzzRequest& request, bool json);
Exit run_properties(const PropertiesRequest& request, bool json);
Exit run_scorecard(const ScorecardRequest& request, bool json);
Exit run_adapter(const AdapterRequest& request, bool json);

}  // namespace starmerge
