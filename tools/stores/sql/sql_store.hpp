#pragma once

#include "tools/stores/engines/engine.hpp"
#include "tools/stores/fact_store.hpp"

namespace starmerge {

/// Keeps the rows in the engine, and merges, counts and checks them there. It throws an
/// `EngineLimit` for what the engine cannot hold.
std::unique_ptr<FactStore> sql_store(Engine& engine);

}  // namespace starmerge
