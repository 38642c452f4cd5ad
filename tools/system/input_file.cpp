#include "tools/system/input_file.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "model/refusal.hpp"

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

}  // namespace

// Without O_NONBLOCK, opening a pipe would wait for a writer.
InputFile::InputFile(const std::filesystem::path& path)
    : place_(path.string()), descriptor_(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
  if (descriptor_ < 0) throw unreadable(place_, errno);
  struct stat status{};
  if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
    close(descriptor_);
    throw Refusal(place_, S_ISDIR(status.st_mode) ? "it is a folder" : "it is a pipe or a device",
                  "Name a regular file");
  }
  size_ = static_cast<std::size_t>(status.st_size);
}

InputFile::~InputFile() { close(descriptor_); }

void InputFile::read(std::size_t offset, std::size_t count, std::string& bytes) const {
  bytes.resize(std::min(count, size_ - std::min(offset, size_)));
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t got =
        pread(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    if (got == 0) throw Refusal(place_, "it changed while it was being read", "Try again");
    if (got < 0 && errno != EINTR) throw unreadable(place_, errno);
    if (got > 0) done += static_cast<std::size_t>(got);
  }
}

}  // namespace starmerge
