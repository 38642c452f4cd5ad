#pragma once

#include <cstdint>
#include <utility>

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"
#include "tools/support/system/exit.hpp"

namespace starmerge {

/// The two experiments of the paper's section 5.
enum class Experiment { star, constellation };

/// The left and the right warehouse, on synthetic rows with the proportions of TPC-H at `scale`.
/// The same arguments give the same warehouses on every platform.
std::pair<Warehouse<Code>, Warehouse<Code>> generate_experiment(Experiment experiment, double scale,
                                                                std::uint64_t seed,
                                                                Dictionary& dictionary);

struct GenerateRequest {
  std::string experiment;
  std::string output;
  double scale = 0.1;
  std::uint64_t seed = 1;
  bool force = false;
};

/// The command `generate`.
Exit run_generate(const GenerateRequest& request, bool json);

}  // namespace starmerge
