#include "tools/tables/packed/archive.hpp"

#include <clocale>
#include <functional>
#include <memory>
#include <optional>

#include <archive.h>
#include <archive_entry.h>
#include <zlib.h>

#include "tools/support/system/files.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

constexpr std::size_t unpacked_block_bytes = std::size_t{1} << 16U;

Refusal damaged(const std::string& place, const char* reason) {
  return {place,
          "it cannot be unpacked (" + printable(reason == nullptr ? "it is damaged" : reason) + ")",
          "Check that the file is whole, and has no password"};
}

Refusal too_large_to_unpack(const std::string& place,
                            const char* remedy = "Unpack it, and name the plain file") {
  return too_many(place, max_unpacked_bytes, "bytes once it is unpacked", remedy);
}

/// A gzip file ends in its size, modulo 4 GiB. One that is cut short ends in any bytes, so this
/// gives 0 for a size that so small a file cannot have.
std::size_t declared_gzip_size(const std::filesystem::path& file) {
  constexpr std::size_t best_ratio = 1032;
  const InputFile input(file);
  std::string end;
  input.read(input.size() - std::min<std::size_t>(input.size(), 4), 4, end);
  std::size_t size = 0;
  for (std::size_t i = 0; i < end.size(); ++i)
    size |= std::size_t{static_cast<unsigned char>(end[i])} << 8 * i;
  return size <= best_ratio * input.size() ? size : 0;
}

/// Reads a ZIP file from its first entry to its last.
class ZipReader {
 public:
  explicit ZipReader(const std::filesystem::path& file) : place_(file.string()) {
    archive_read_support_format_zip_seekable(handle_.get());
    if (archive_read_open_filename(handle_.get(), file.c_str(), unpacked_block_bytes) != ARCHIVE_OK)
      fail();
  }

  /// The path of the next file, or nothing after the last.
  std::optional<std::string> next() {
    for (archive_entry* entry = nullptr;;) {
      // libarchive converts names to the thread's locale, and drops those that it cannot.
      static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
      const locale_t before = uselocale(utf8);
      const int status = archive_read_next_header(handle_.get(), &entry);
      const char* name =
          status == ARCHIVE_OK || status == ARCHIVE_WARN ? archive_entry_pathname(entry) : nullptr;
      uselocale(before);
      if (status == ARCHIVE_EOF) return std::nullopt;
      if (name == nullptr) fail();
      declared_size_ = static_cast<std::size_t>(archive_entry_size(entry));
      if (archive_entry_filetype(entry) != AE_IFREG) continue;
      if (is_utf8(name)) return name;
      // The ZIP format has this code page for any other name.
      std::string decoded;
      Decoder("ibm437", place_).decode(name, true, decoded);
      return decoded;
    }
  }

  /// Of that file; 0 if the archive does not say.
  std::size_t declared_size() const { return declared_size_; }

  std::size_t read(char* bytes) {
    const la_ssize_t count = archive_read_data(handle_.get(), bytes, unpacked_block_bytes);
    if (count < 0) fail();
    return static_cast<std::size_t>(count);
  }

 private:
  [[noreturn]] void fail() const { throw damaged(place_, archive_error_string(handle_.get())); }

  std::string place_;
  std::size_t declared_size_ = 0;
  std::unique_ptr<archive, int (*)(archive*)> handle_{archive_read_new(), archive_read_free};
};

std::string read_within_limits(const std::string& place, bool has_rows,
                               const std::function<std::size_t(char*)>& read) {
  std::string all;
  std::string block(unpacked_block_bytes, '\0');
  std::size_t in_line = 0;
  while (const std::size_t count = read(block.data())) {
    const std::string_view bytes(block.data(), count);
    in_line =
        bytes.find('\n') == std::string_view::npos && bytes.find('\r') == std::string_view::npos
            ? in_line + count
            : 0;
    // UTF-32 takes four bytes for what counts as one.
    if (has_rows && in_line > 4 * max_row_bytes) throw field_too_long(place);
    if (all.size() + count > max_unpacked_bytes) throw too_large_to_unpack(place);
    all += bytes;
  }
  return all;
}

}  // namespace

bool Archive::is_gzip(const std::filesystem::path& file) {
  return file_starts_with(file, "\x1F\x8B");
}

bool Archive::is_zip(const std::filesystem::path& file) {
  return file_starts_with(file, "PK\x03\x04");
}

Archive::Archive(std::filesystem::path file) : file_(std::move(file)) {
  if (is_gzip(file_)) {
    entries_ = {file_.stem()};
    return;
  }
  ZipReader zip(file_);
  while (auto name = zip.next()) entries_.push_back(std::move(*name));
}

std::string Archive::unpacked(const std::string& entry, bool has_rows) const {
  const std::string place = file_.string();
  if (!is_gzip(file_)) {
    ZipReader zip(file_);
    for (auto name = zip.next(); name != entry; name = zip.next()) {
      if (!name)
        throw Refusal(place, "it lacks its part " + in_quotes(entry), "Save the file again");
    }
    if (zip.declared_size() > max_unpacked_bytes)
      throw too_large_to_unpack(place + ", " + printable(entry));
    return read_within_limits(place, has_rows, [&](char* bytes) { return zip.read(bytes); });
  }
  if (declared_gzip_size(file_) > max_unpacked_bytes)
    throw too_large_to_unpack(place,
                              "Unpack it, and name the plain file. If that fails, it is cut short");
  // zlib, since libarchive does not look at a gzip file's checksum.
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> gzip(gzopen(file_.c_str(), "rbe"), gzclose);
  if (!gzip) throw damaged(place, "it cannot be opened");
  return read_within_limits(place, has_rows, [&](char* bytes) {
    const int count = gzread(gzip.get(), bytes, unpacked_block_bytes);
    int status = Z_OK;
    gzerror(gzip.get(), &status);
    if (count < 0 || status != Z_OK)
      throw damaged(place, status == Z_BUF_ERROR ? "it ends too soon" : nullptr);
    return static_cast<std::size_t>(count);
  });
}

}  // namespace starmerge
