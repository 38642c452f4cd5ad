#pragma once

#include "tools/stores/engines/engine.hpp"
#include "tools/tables/format.hpp"

// Rows between memory and engines, and from one engine to another.

namespace starmerge {

SqlTable upload(const Table<Code>& table, const Dictionary& dictionary, Engine& engine);

/// Rows that an engine has written out, in their order. They can be read from any thread.
class ExportedRows {
 public:
  /// The first column is the order itself.
  using Piece = std::function<void(Table<Code>& rows, const Dictionary& dictionary)>;

  explicit ExportedRows(const SqlTable& table);

  /// Gives `take` a few at a time, with a dictionary of their own.
  void read(const Piece& take) const;

  Table<Code> read_all(Dictionary& dictionary) const;

 private:
  Table<Code> read_file(const std::filesystem::path& file, Dictionary& dictionary,
                        RowSink* sink) const;

  std::vector<std::filesystem::path> files_;
  std::vector<Attribute> names_{"n"};
};

/// The rows in their order, without that column.
Table<Code> download(const SqlTable& table, Dictionary& dictionary);

/// The texts of a few rows, in no order. NULL is the empty text.
std::vector<std::vector<std::string>> ask_rows(Engine& engine, const std::string& from,
                                               const std::vector<std::string>& values);

/// Of aggregates that are whole numbers. NULL is 0.
std::vector<std::size_t> ask_counts(Engine& engine, const std::string& from,
                                    const std::vector<std::string>& counts);

/// As `order`, for rows whose order does not matter. It spares an engine the sorting.
inline constexpr const char* no_order = "0";

/// The table as it is if `engine` has it, and else a copy there.
SqlTable brought(const SqlTable& table, Engine& engine);

/// The query for the columns alone.
std::string select_without_order(const SqlTable& table);

}  // namespace starmerge
