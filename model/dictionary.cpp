#include "model/dictionary.hpp"

#include <functional>
#include <memory_resource>
#include <stdexcept>

#include <boost/unordered/unordered_flat_set.hpp>

namespace starmerge {

struct Dictionary::Store {
  std::pmr::monotonic_buffer_resource bytes{std::pmr::new_delete_resource()};
  // Each key keeps its hash, so that growing the table reads no text.
  struct Key {
    std::uint32_t hash;
    std::uint32_t index;
  };
  struct Probe {
    std::uint32_t hash;
    std::string_view text;
    const std::vector<std::string_view>& entries;
  };
  struct Hash {
    using is_transparent = void;
    std::size_t operator()(const auto& key) const { return key.hash; }
  };
  struct Equal {
    using is_transparent = void;
    bool operator()(const Key& a, const Key& b) const { return a.index == b.index; }
    bool operator()(const Probe& a, const Key& b) const {
      return a.hash == b.hash && a.text == a.entries[b.index];
    }
  };
  boost::unordered_flat_set<Key, Hash, Equal> keys;
};

Dictionary::Dictionary() : entries_{std::string_view{""}}, store_(std::make_unique<Store>()) {}
Dictionary::Dictionary(Dictionary&&) noexcept = default;
Dictionary& Dictionary::operator=(Dictionary&&) noexcept = default;
Dictionary::~Dictionary() = default;

Code Dictionary::intern_entry(std::string_view text) {
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
  const auto known = store_->keys.find(Store::Probe{hash, text, entries_});
  if (known != store_->keys.end()) return Code::entry(known->index);
  if (entries_.size() > Code::max_index) throw std::length_error("too many different values");
  auto* bytes = static_cast<char*>(store_->bytes.allocate(text.size(), 1));
  const Code code = Code::entry(static_cast<std::uint32_t>(entries_.size()));
  entries_.emplace_back(bytes, text.copy(bytes, text.size()));
  store_->keys.insert({hash, code.index()});
  return code;
}

}  // namespace starmerge
