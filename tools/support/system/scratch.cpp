#include "tools/support/system/scratch.hpp"

namespace starmerge {

std::filesystem::path Scratch::folder() {
  if (!staged_) {
    const auto home = home_.empty() ? std::filesystem::temp_directory_path() : home_;
    const auto is_in_the_way = [](const std::filesystem::path& /*path*/) {
      return std::optional<std::string>("starmerge needs that name");
    };
    staged_.emplace(home / "starmerge-scratch", OutputKind{true, is_in_the_way}, false);
  }
  return staged_->path();
}

std::filesystem::path Scratch::new_path() { return folder() / std::to_string(paths_++); }

void Scratch::clear() {
  while (cleared_ < paths_) remove_all(folder() / std::to_string(cleared_++));
}

}  // namespace starmerge
