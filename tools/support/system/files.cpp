#include "tools/support/system/files.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace starmerge {
namespace {

Refusal unreadable(const std::string& place, int error) {
  if (error == ENOENT) {
    return {place, "there is no such file",
            "Check the path; that of a table is relative to the JSON file that names it"};
  }
  return {place, "it cannot be read (" + std::generic_category().message(error) + ")",
          "Check the path and its permissions"};
}

/// A device, a pipe or a link such as /dev/stdout must stay what it is.
bool is_written_in_place(const std::filesystem::path& file) {
  std::error_code ignored;
  const auto status = std::filesystem::symlink_status(file, ignored);
  return exists(status) && !is_regular_file(status);
}

}  // namespace

Refusal changed_while_read(const std::string& place) {
  return {place, "it changed while it was being read", "Try again when nothing writes to it"};
}

void Descriptor::reset(int number) {
  if (number_ >= 0) close(number_);
  number_ = number;
}

// Without O_NONBLOCK, opening a pipe would wait for a writer.
InputFile::InputFile(const std::filesystem::path& path)
    : place_(path.string()), descriptor_(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
  if (*descriptor_ < 0) throw unreadable(place_, errno);
  struct stat status{};
  if (fstat(*descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
    throw Refusal(place_, S_ISDIR(status.st_mode) ? "it is a folder" : "it is a pipe or a device",
                  "Name a regular file");
  }
  size_ = static_cast<std::size_t>(status.st_size);
  written_at_ = {status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

void InputFile::read(std::size_t offset, std::size_t count, std::string& bytes) const {
  bytes.resize(std::min(count, size_ - std::min(offset, size_)));
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t got =
        pread(*descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    if (got == 0) throw changed_while_read(place_);
    if (got < 0 && errno != EINTR) throw unreadable(place_, errno);
    if (got > 0) done += static_cast<std::size_t>(got);
  }
  struct stat status{};
  if (fstat(*descriptor_, &status) != 0) throw unreadable(place_, errno);
  if (std::cmp_not_equal(status.st_size, size_) ||
      written_at_ != std::pair{status.st_mtim.tv_sec, status.st_mtim.tv_nsec})
    throw changed_while_read(place_);
}

void InputFile::read_in_blocks(const std::function<void(std::string_view)>& take) const {
  std::string bytes;
  for (std::size_t at = 0; at < size_; at += bytes.size()) {
    read(at, std::size_t{1} << 20U, bytes);
    take(bytes);
  }
}

FileWriter::FileWriter(std::filesystem::path file)
    : file_(std::move(file)),
      buffer_(1U << 16U, '\0'),
      stream_(std::fopen(file_.c_str(), "we"), &std::fclose) {
  if (!stream_) throw unwritable(file_, errno);
  std::setvbuf(stream_.get(), buffer_.data(), _IOFBF, buffer_.size());
}

void FileWriter::write(std::string_view text) {
  if (fwrite_unlocked(text.data(), 1, text.size(), stream_.get()) != text.size()) {
    throw unwritable(file_, errno);
  }
  constexpr std::size_t bytes_at_once = std::size_t{16} << 20U;
  unflushed_bytes_ += text.size();
  if (!flushes_early_ || unflushed_bytes_ < bytes_at_once) return;
  unflushed_bytes_ = 0;
  // Only a hint: the flush reports any failure.
  sync_file_range(fileno(stream_.get()), 0, 0, SYNC_FILE_RANGE_WRITE);
}

void FileWriter::close() {
  if (std::fclose(stream_.release()) != 0) throw unwritable(file_, errno);
}

bool file_starts_with(const std::filesystem::path& file, std::string_view start) {
  std::string bytes;
  std::error_code missing;
  if (is_regular_file(file, missing)) InputFile(file).read(0, start.size(), bytes);
  return bytes == start;
}

void flush_to_device(const std::filesystem::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  // Some file systems have nothing to flush, and a folder may be closed to readers.
  if (*file >= 0 && fsync(*file) != 0 && errno != EINVAL && errno != EROFS)
    throw unwritable(path, errno);
}

void copy_access(const std::filesystem::path& from, const std::filesystem::path& to) {
  struct stat earlier{};
  if (stat(from.c_str(), &earlier) != 0) return;
  const bool has_group = chown(to.c_str(), earlier.st_uid, earlier.st_gid) == 0 ||
                         chown(to.c_str(), static_cast<uid_t>(-1), earlier.st_gid) == 0;
  for (const char* list : {"system.posix_acl_access", "system.posix_acl_default"}) {
    std::string entries(XATTR_SIZE_MAX, '\0');
    const ssize_t size = getxattr(from.c_str(), list, entries.data(), entries.size());
    size < 0 ? removexattr(to.c_str(), list)
             : setxattr(to.c_str(), list, entries.data(), static_cast<std::size_t>(size), 0);
  }
  // What was meant for one group must not open to another.
  chmod(to.c_str(), earlier.st_mode & (has_group ? 07777U : 07707U));
}

void write_file(const std::filesystem::path& file, std::string_view text) {
  static std::atomic<unsigned> drafts = 0;
  std::error_code ignored;
  const bool in_place = is_written_in_place(file);
  const auto draft =
      in_place ? file : file.parent_path() / fmt::format(".starmerge-{}-{}", getpid(), drafts++);
  try {
    FileWriter writer(draft);
    if (!in_place) copy_access(file, draft);
    writer.write(text);
    writer.close();
    if (!in_place) flush_to_device(draft);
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

void require_writable(const std::filesystem::path& folder, const std::filesystem::path& place) {
  if (access(folder.c_str(), W_OK | X_OK) != 0) throw unwritable(place, errno);
}

void prepare_to_write(const std::filesystem::path& file) {
  std::error_code ignored;
  if (!file.has_filename() || is_directory(file, ignored)) throw unwritable(file, EISDIR);
  create_folder(file.parent_path());
  if (!is_written_in_place(file)) require_writable(absolute(file).parent_path(), file);
}

Refusal unwritable(const std::filesystem::path& path, int error) {
  std::filesystem::path shown;
  for (const auto& part : path) {
    if (!part.string().starts_with(staging_prefix)) shown /= part;
  }
  const char* remedy = "Check the device and its file system";
  if (error == ENOSPC || error == EDQUOT || error == EFBIG)
    remedy = "Free some space, or write to another disk";
  if (error == EACCES || error == EPERM || error == EROFS)
    remedy = "Choose a place where you may write";
  if (error == EMFILE || error == ENFILE) remedy = "Raise the limit on open files";
  if (error == EBUSY || error == EXDEV)
    remedy = "It is a mount point. Name something inside a mounted folder";
  for (const int of_path : {ENAMETOOLONG, ENOTDIR, EISDIR, ELOOP, ENOENT, EEXIST, ENOTEMPTY})
    remedy = error == of_path ? "Choose another path" : remedy;
  return {shown.string(), "it cannot be written (" + std::generic_category().message(error) + ")",
          remedy};
}

}  // namespace starmerge
