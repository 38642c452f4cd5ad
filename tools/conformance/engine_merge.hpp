#pragma once

#include "tools/conformance/protocol.hpp"
#include "tools/stores/engines/engine.hpp"

namespace starmerge {

/// `merge_stars`, by the stages and the store of `merge --engine`. It refuses a conflict
/// under `fail`, and throws an `EngineLimit` for what the engine cannot hold. With `checks`, a law
/// that the result breaks is a `std::logic_error`.
Merged<Code> merged_in_engine(const RequestInputs& inputs, Dictionary& dictionary, Engine& engine,
                              bool checks);

}  // namespace starmerge
