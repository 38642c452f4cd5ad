#pragma once

#include <string>

#include <CLI/CLI.hpp>

namespace starmerge {

/// Accepts decimal digits only. On its own, CLI11 takes `-1` as a huge number and `010` as 8.
inline CLI::Validator whole_number() {
  return {[](std::string& text) -> std::string {
            if (text.empty() || text.find_first_not_of("0123456789") != std::string::npos) {
              return "'" + text + "' is not a whole number";
            }
            text.erase(0, std::min(text.find_first_not_of('0'), text.size() - 1));
            return {};
          },
          ""};
}

}  // namespace starmerge
