#pragma once

#include <filesystem>
#include <string>

namespace starmerge {

/// A regular file, open for reading from any thread. Every failure is a `Refusal`.
class InputFile {
 public:
  explicit InputFile(const std::filesystem::path& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  std::size_t size() const { return size_; }

  /// Fills `bytes` with the `count` bytes from `offset` on, or those up to the end of the file.
  void read(std::size_t offset, std::size_t count, std::string& bytes) const;

 private:
  std::string place_;
  int descriptor_;
  std::size_t size_ = 0;
};

}  // namespace starmerge
