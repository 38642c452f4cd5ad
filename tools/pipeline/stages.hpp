#pragma once

#include <filesystem>
#include <memory>

#include "tools/engines/engines.hpp"
#include "tools/pipeline/pipeline.hpp"
#include "tools/planning/planning.hpp"

namespace starmerge {

/// What a command has read.
struct Intake {
  explicit Intake(const EngineRequest& request = {}) : engines(request) {}

  Engines engines;
  /// Spells the cells of every warehouse.
  std::shared_ptr<Dictionary> dictionary = std::make_shared<Dictionary>();
  std::vector<std::filesystem::path> files;
  /// What reading and deciding noticed.
  Findings findings;
  std::vector<ColumnTypeName> types;
  bool has_parquet = false;

  Source read(const std::string& path, Purpose purpose = Purpose::input, const HoldFact& hold = {});
};

/// Reads both warehouses, and decides all that their merge needs. Refuses a pair that cannot merge.
Plan read_and_decide(const PairRequest& request, Intake& intake,
                     const std::array<HoldFact, 2>& hold = {});

}  // namespace starmerge
