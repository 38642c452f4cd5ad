#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "model/code.hpp"

namespace starmerge {

/// The spellings behind codes. Warehouses that are compared or merged must share one dictionary.
/// It only grows, so a code never changes its meaning.
class Dictionary {
 public:
  /// Room to spell a packed code.
  using Scratch = std::array<char, 12>;

  Dictionary();
  Dictionary(Dictionary&&) noexcept;
  Dictionary& operator=(Dictionary&&) noexcept;
  ~Dictionary();

  /// The code of `text`. The empty text is the empty cell.
  Code intern(std::string_view text) {
    const Code packed = Code::packed(text);
    return packed.empty() && !text.empty() ? intern_entry(text) : packed;
  }

  /// The text of `code`, valid as long as both this dictionary and `scratch` are.
  std::string_view spell(Code code, Scratch& scratch) const {
    if (!code.is_packed()) return entries_[code.index()];
    std::size_t start = scratch.size();
    std::uint32_t digits = code.digits();
    for (unsigned place = 0; digits != 0 || place <= code.scale(); ++place, digits /= 10) {
      if (place == code.scale() && place != 0) scratch[--start] = '.';
      scratch[--start] = static_cast<char>('0' + digits % 10);
    }
    return {&scratch[start], scratch.size() - start};
  }

  std::string text(Code code) const {
    Scratch scratch{};
    return std::string(spell(code, scratch));
  }

  /// The texts of the codes that are not packed, by entry number.
  const std::vector<std::string_view>& entries() const { return entries_; }

 private:
  struct Store;
  Code intern_entry(std::string_view text);

  std::vector<std::string_view> entries_;
  std::unique_ptr<Store> store_;
};

}  // namespace starmerge
