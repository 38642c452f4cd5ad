#include "model/dictionary.hpp"

#include <functional>
#include <memory_resource>
#include <stdexcept>

#include <boost/unordered/unordered_flat_map.hpp>

namespace starmerge {

struct Dictionary::Store {
  std::pmr::monotonic_buffer_resource bytes{std::pmr::new_delete_resource()};
  boost::unordered_flat_map<std::string_view, Code, std::hash<std::string_view>> codes;
};

Dictionary::Dictionary() : entries_{std::string_view{""}}, store_(std::make_unique<Store>()) {}
Dictionary::Dictionary(Dictionary&&) noexcept = default;
Dictionary& Dictionary::operator=(Dictionary&&) noexcept = default;
Dictionary::~Dictionary() = default;

Code Dictionary::intern_entry(std::string_view text) {
  if (const auto known = store_->codes.find(text); known != store_->codes.end()) {
    return known->second;
  }
  if (entries_.size() > Code::max_index) throw std::length_error("too many different values");
  auto* bytes = static_cast<char*>(store_->bytes.allocate(text.size(), 1));
  const Code code = Code::entry(static_cast<std::uint32_t>(entries_.size()));
  entries_.emplace_back(bytes, text.copy(bytes, text.size()));
  store_->codes.emplace(entries_.back(), code);
  return code;
}

}  // namespace starmerge
