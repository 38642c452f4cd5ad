#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "model/refusal.hpp"

namespace starmerge {

/// Owns a file descriptor, or none if it is negative.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  int operator*() const { return number_; }
  void reset(int number = -1);

 private:
  int number_;
};

/// A regular file, open for reading from any thread. Every failure is a `Refusal`, and so is a
/// change of the file.
class InputFile {
 public:
  explicit InputFile(const std::filesystem::path& path);

  std::size_t size() const { return size_; }

  /// Fills `bytes` with the `count` bytes from `offset` on, or those up to the end of the file.
  void read(std::size_t offset, std::size_t count, std::string& bytes) const;

  void read_in_blocks(const std::function<void(std::string_view)>& take) const;

 private:
  std::string place_;
  Descriptor descriptor_;
  std::size_t size_ = 0;
  /// In seconds and nanoseconds.
  std::pair<long, long> written_at_;
};

Refusal changed_while_read(const std::string& place);

/// Creates or empties a file, and writes it through a buffer. Every failure is a `Refusal`.
/// The file is whole only once `close` has returned.
class FileWriter {
 public:
  explicit FileWriter(std::filesystem::path file);

  void write(std::string_view text);
  void close();

  /// Asks the device to start on what is written from now on, so that a flush has less to wait for.
  void write_through() { flushes_early_ = true; }

 private:
  std::filesystem::path file_;
  std::string buffer_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream_;
  bool flushes_early_ = false;
  std::size_t unflushed_bytes_ = 0;
};

/// Whether this is a regular file whose first bytes are `start`.
bool file_starts_with(const std::filesystem::path& file, std::string_view start);

/// Waits until a file or folder is on the device.
void flush_to_device(const std::filesystem::path& path);

/// Gives `to` the mode of `from`, and its group and owner as far as this process may. Does nothing
/// if `from` is missing.
void copy_access(const std::filesystem::path& from, const std::filesystem::path& to);

/// Creates or replaces a file, which keeps its mode and group. It appears whole or not at all.
void write_file(const std::filesystem::path& file, std::string_view text);

/// Creates a folder and those above it, unless they exist.
void create_folder(const std::filesystem::path& folder);

/// Refuses, as being at `place`, a folder in which this process may not create files.
void require_writable(const std::filesystem::path& folder, const std::filesystem::path& place);

/// Creates the file's folder, and refuses now what `write_file` would refuse after a long run.
void prepare_to_write(const std::filesystem::path& file);

/// The refusal for an `errno` that writing gave. A staged path is named by its target.
Refusal unwritable(const std::filesystem::path& path, int error);

/// How the name of a folder starts in which output is staged.
inline constexpr std::string_view staging_prefix = ".starmerge-staging-";

}  // namespace starmerge
