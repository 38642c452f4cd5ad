#pragma once

#include <string>
#include <utility>
#include <vector>

#include "model/refusal.hpp"

namespace starmerge {

/// A text file that has no byte-order mark and is not UTF-8. Only the user can say what it is.
struct NotUtf8 : Refusal {
  /// `word` has the bytes of the first words that are affected.
  NotUtf8(const std::string& place, const std::string& word);

  /// Some usual encodings, each with the text that it makes of the word.
  std::vector<std::pair<std::string, std::string>> readings;
};

/// A number such as `1,234`, where nothing shows what its mark means.
struct UnclearNumber : Refusal {
  UnclearNumber(const std::string& place, const std::string& column, std::string number);

  std::string text;
};

}  // namespace starmerge
