#pragma once

#include "tools/merge/matching/doubt.hpp"
#include "tools/tables/unclear_text.hpp"
#include "tools/tables/warehouses/source.hpp"

// The questions that reading leaves open.
namespace starmerge {

Doubt doubt_about(const NotUtf8& file);
Doubt doubt_about(const UnclearNumber& number);

/// Rows that may be no data or a second table, and amounts that count several times or not at all.
Doubts doubts_from_reading(const Source& side);

}  // namespace starmerge
