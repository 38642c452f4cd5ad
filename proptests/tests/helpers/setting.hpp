#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace starmerge {

/// The number in an environment variable, with which a user asks for a longer or another run.
inline std::uint64_t setting(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : std::stoull(text);
}

}  // namespace starmerge
