#pragma once

#include "tools/conformance/protocol.hpp"
#include "tools/engines/engine.hpp"

namespace starmerge {

/// `merge_stars`, with the rows of the facts fused by the engine. It refuses a conflict of theirs
/// under `fail`, and throws an `EngineLimit` for what the engine cannot hold. With `checks`, a law
/// that the SQL breaks is a `std::logic_error`.
Merged<Code> merged_in_engine(const RequestInputs& inputs, Dictionary& dictionary, Engine& engine,
                              bool checks);

}  // namespace starmerge
