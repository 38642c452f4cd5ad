#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "model/refusal.hpp"

namespace starmerge {

/// Creates or empties a file, and writes it through a buffer. Every failure is a `Refusal`.
/// The file is whole only once `close` has returned.
class FileWriter {
 public:
  explicit FileWriter(std::filesystem::path file);
  FileWriter(const FileWriter&) = delete;
  FileWriter& operator=(const FileWriter&) = delete;
  ~FileWriter();

  void write(std::string_view text);
  void close();

 private:
  void write_through(std::string_view text);

  std::filesystem::path file_;
  int descriptor_;
  std::string buffer_;
};

/// Creates or replaces a file. It appears whole or not at all.
void write_file(const std::filesystem::path& file, std::string_view text);

/// Creates a folder and those above it, unless they exist.
void create_folder(const std::filesystem::path& folder);

/// The refusal for an `errno` that writing gave. A staged path is named by its target.
Refusal unwritable(const std::filesystem::path& path, int error);

/// How the name of a folder starts in which output is staged.
inline constexpr std::string_view staging_prefix = ".starmerge-staging-";

}  // namespace starmerge
