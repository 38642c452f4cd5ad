#include "proptests/tests/helpers/scratch_folder.hpp"

#include <cstdlib>

#include "tools/support/system/files.hpp"

namespace starmerge {

ScratchFolder::ScratchFolder() {
  std::string name = (std::filesystem::temp_directory_path() / "starmerge-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw unwritable(name, errno);
  path_ = std::filesystem::canonical(name);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(const std::filesystem::path& name,
                                           std::string_view text) const {
  create_folder((path_ / name).parent_path());
  write_file(path_ / name, text);
  return path_ / name;
}

std::string ScratchFolder::read(const std::filesystem::path& name) const {
  const InputFile file(path_ / name);
  std::string text;
  file.read(0, file.size(), text);
  return text;
}

}  // namespace starmerge
