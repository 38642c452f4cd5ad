#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace starmerge {

/// A new temporary folder, removed with all that it holds when this object goes.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

  /// Writes a file, and any folders in `name`. Returns its path.
  std::filesystem::path write(const std::filesystem::path& name, std::string_view text) const;

  std::string read(const std::filesystem::path& name) const;

 private:
  std::filesystem::path path_;
};

}  // namespace starmerge
