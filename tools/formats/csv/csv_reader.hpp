#pragma once

#include <memory>

#include "model/dictionary.hpp"
#include "tools/formats/csv/text_file.hpp"

namespace starmerge {

inline constexpr std::size_t csv_chunk_bytes = std::size_t{1} << 20U;

/// Reads delimited text. `known` are the names that the description gives to columns. Neither the
/// table nor its codes depend on `chunk_bytes` or on the number of threads.
LoadedTable read_csv(std::shared_ptr<const TextFile> file, const TableSettings& settings,
                     const std::vector<Attribute>& known, Dictionary& dictionary,
                     Findings& findings, std::size_t chunk_bytes = csv_chunk_bytes);

}  // namespace starmerge
