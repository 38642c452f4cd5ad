#pragma once

#include <stdexcept>
#include <string_view>

// The fuzzing targets. Each takes any bytes, and throws if a promise of the parsers is broken.
// A `Refusal` is a right answer and does not escape. The tests replay `seeds/` through them.

namespace starmerge {

/// Delimited text: the result does not depend on the size of chunks, and once written it reads back
/// unchanged. The first byte chooses the settings.
void fuzz_csv(std::string_view bytes);

/// JSON, inline warehouses and table settings: what is accepted survives being written and read.
void fuzz_json(std::string_view bytes);

/// Decimals, local numbers, dates and packed numerals: the parsers agree, and spellings are stable.
void fuzz_values(std::string_view bytes);

/// The strings, styles and cells of a sheet: whatever they hold, they become well-formed text.
void fuzz_workbook(std::string_view bytes);

inline void ensure(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

}  // namespace starmerge
