#include "proptests/generators/look_alikes.hpp"

namespace starmerge {
namespace {

using namespace std::string_literals;

/// `k`, `k|k`, `k|k|k`…: many lists of these give one text when they are glued with `|`.
LookAlikes glued_with(const std::string& separator, const std::string& stem) {
  LookAlikes words{stem};
  while (words.size() < 4) words.push_back(words.back() + separator + stem);
  return words;
}

LookAlikes differing_after(std::size_t length) {
  const std::string start(length, 'w');
  return {start + "1", start + "2", start + "3"};
}

std::vector<LookAlikes> short_groups() {
  std::vector<LookAlikes> groups{
      // What a database folds.
      {"x", "x ", " x", "x\u00A0"},
      {"paris", "Paris", "PARIS"},
      {"straße", "STRASSE", "strasse"},
      {"\u00E9", "e\u0301", "e", "\u00C9"},
      {"\U0001F30D", "\U0001F30E", "東京", "\uFB01", "fi"},
      {"a\nb", "a\r\nb", "a\tb", "a b", "a  b"},
      differing_after(300),
      // What passes for a number or a date.
      {"007", "7", "07", "7.", "+7"},
      {"1.50", "1.5", "15e-1", "1,5"},
      {"1e1", "10", "0xA", "1_0", "10d"},
      {"2", " 2", "2\n", "\u0662"},
      {"9007199254740993", "9007199254740992", "Infinity"},
      {"1e999", "10e998", "1e0999", "1e-999"},
      {"2020-01-02", "2020-1-2", "2020-01-02T00:00:00"},
      // What passes for an empty cell.
      {"NULL", "null", "NA", "\\N"},
      {"NaN", "None", "undefined", "nan"},
      {"0", "false", "-0", "False"},
      {" ", "  ", "\t"},
      // What means something to a host language.
      {"__proto__", "constructor"},
      {"toString", "valueOf", "length", "hasOwnProperty"},
      {"select", "order", "group", "index"},
      {"v", "v_x", "v_y", "v_2"},
      {"Aa", "BB"},
      {"'", "''", "say \"hi\"", "\\", "%"},
      {"=1+1", "<b>&amp;</b>", "a,b", "a;b|c", "$&"},
  };
  for (const std::string& separator :
       LookAlikes{"",  "|", ",", ";",  ":",  " ",  "_",  "-",  ".",   "/",    "#",
                  "~", ">", "→", "->", "::", "||", "\t", "\n", "\0"s, "\x01", "\x1F"}) {
    groups.push_back(glued_with(separator, "k" + std::to_string(groups.size())));
  }
  return groups;
}

std::vector<LookAlikes> all_groups() {
  std::vector<LookAlikes> groups = short_groups();
  const std::string zeros(3998, '0');
  groups.push_back(differing_after(1100));
  groups.push_back({"3." + zeros, "3", "3.0" + zeros});
  groups.push_back({"40" + zeros, "50" + zeros});
  return groups;
}

}  // namespace

const std::vector<LookAlikes>& look_alikes(bool with_long_ones) {
  static const std::vector<LookAlikes> short_ones = short_groups();
  static const std::vector<LookAlikes> all = all_groups();
  return with_long_ones ? all : short_ones;
}

}  // namespace starmerge
