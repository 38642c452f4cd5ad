#pragma once

#include <cstdint>
#include <utility>

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"

namespace starmerge {

/// The two experiments of the paper's section 5.
enum class Experiment { star, constellation };

/// The left and the right warehouse, on synthetic rows with the proportions of TPC-H at `scale`.
/// The same arguments give the same warehouses on every platform.
std::pair<Warehouse<Code>, Warehouse<Code>> generate_experiment(Experiment experiment, double scale,
                                                                std::uint64_t seed,
                                                                Dictionary& dictionary);

}  // namespace starmerge
