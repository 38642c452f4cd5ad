#include "tools/system/file_writer.hpp"

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

namespace starmerge {

Refusal unwritable(const std::filesystem::path& path, int error) {
  std::filesystem::path shown;
  for (const auto& part : path) {
    if (!part.string().starts_with(staging_prefix)) shown /= part;
  }
  const bool is_full = error == ENOSPC || error == EDQUOT || error == EFBIG;
  return {
      shown.string(), "it cannot be written (" + std::generic_category().message(error) + ")",
      is_full ? "Free some space, or write to another disk" : "Choose a place where you may write"};
}

FileWriter::FileWriter(std::filesystem::path file)
    : file_(std::move(file)),
      descriptor_(open(file_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) throw unwritable(file_, errno);
}

FileWriter::~FileWriter() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void FileWriter::write(std::string_view text) {
  constexpr std::size_t buffer_bytes = 1U << 16U;
  if (buffer_.size() + text.size() > buffer_bytes) {
    write_through(buffer_);
    buffer_.clear();
  }
  if (text.size() > buffer_bytes) {
    write_through(text);
  } else {
    buffer_ += text;
  }
}

void FileWriter::close() {
  write_through(buffer_);
  buffer_.clear();
  if (::close(std::exchange(descriptor_, -1)) != 0) throw unwritable(file_, errno);
}

void FileWriter::write_through(std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor_, text.data(), text.size());
    if (written < 0 && errno != EINTR) throw unwritable(file_, errno);
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
}

void write_file(const std::filesystem::path& file, std::string_view text) {
  static std::atomic<unsigned> drafts = 0;
  std::error_code ignored;
  // A device, a pipe or a link such as /dev/stdout must stay what it is.
  const auto status = std::filesystem::symlink_status(file, ignored);
  const bool in_place = exists(status) && !is_regular_file(status);
  const auto draft =
      in_place ? file : file.parent_path() / fmt::format(".starmerge-{}-{}", getpid(), drafts++);
  try {
    FileWriter writer(draft);
    writer.write(text);
    writer.close();
    if (!in_place && std::rename(draft.c_str(), file.c_str()) != 0) throw unwritable(file, errno);
  } catch (const Refusal& refusal) {
    if (!in_place) std::filesystem::remove(draft, ignored);
    throw Refusal(unwritable(file, 0).place, refusal.problem, refusal.remedy);
  }
}

void create_folder(const std::filesystem::path& folder) {
  std::error_code error;
  if (!folder.empty()) std::filesystem::create_directories(folder, error);
  if (error) throw unwritable(folder, error.value());
}

}  // namespace starmerge
