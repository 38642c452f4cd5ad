#pragma once

#include <memory>
#include <vector>

#include "model/dictionary.hpp"
#include "tools/tables/csv/csv_fields.hpp"
#include "tools/tables/csv/text_file.hpp"

namespace starmerge {

/// Where the table lies in a text file, and how it is spelled.
struct CsvLayout {
  Dialect dialect{};
  /// A name may be empty.
  std::vector<Attribute> names{};
  /// The fields in each row. Those beyond the names come from trailing separators, and are empty.
  std::size_t width = 0;
  std::size_t rows_offset = 0;
  /// The names as the file has them, by which a repeated header is known.
  std::vector<std::string> header{};
};

/// Finds the separator and the header from the first lines. The header is the line with most of
/// the known names or, failing that, the first that is about as full as the rows.
CsvLayout detect_layout(const TextFile& file, const TableQuery& query);

inline constexpr std::size_t csv_chunk_bytes = std::size_t{1} << 20U;

/// Reads delimited text, without the rows that are no data. Neither the table nor its codes depend
/// on `chunk_bytes` or on the number of threads.
LoadedTable read_csv(std::shared_ptr<const TextFile> file, const TableQuery& query,
                     std::size_t chunk_bytes = csv_chunk_bytes);

}  // namespace starmerge
