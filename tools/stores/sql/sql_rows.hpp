#pragma once

#include "tools/stores/engines/engine.hpp"
#include "tools/stores/fact_store.hpp"

namespace starmerge {

/// `rows` is `named`, and its order numbers `count` rows from 1.
SharedRows rows_in_engine(SqlTable rows, std::size_t count, Levels names, Dictionary& dictionary);

/// Takes the rows of a table to the engine.
std::unique_ptr<RowLoader> engine_loader(Engine& engine);

}  // namespace starmerge
