#include <cstdint>

#include "tools/fuzzers/targets.hpp"

// `run` compiles this once for each target.
#ifdef STARMERGE_FUZZ_TARGET
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  starmerge::STARMERGE_FUZZ_TARGET({reinterpret_cast<const char*>(data), size});
  return 0;
}
#endif
