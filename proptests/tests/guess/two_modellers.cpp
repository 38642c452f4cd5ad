#include "proptests/tests/guess/two_modellers.hpp"

#include <algorithm>
#include <chrono>
#include <set>
#include <span>

#include <fmt/ranges.h>

#include "proptests/generators/dice.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {
namespace {

using Texts = std::vector<std::string>;

std::string made_up_word(Dice& dice) {
  std::string word;
  for (std::size_t i = dice.between(3, 4); i > 0; --i)
    word += {dice.one_of(std::string("bdfgklmnprstvz")), dice.one_of(std::string("aeiou"))};
  return word;
}

struct Member {
  std::string code, name;
  std::size_t group;
  std::string trait;
};

/// Shops, say. Each lies in a group, and each group in a region.
struct MemberKind {
  std::string name;
  std::vector<Member> members{};
  Texts groups{};
  Texts regions{};
};

struct Sale {
  /// A member of each kind, and last the day.
  std::vector<std::size_t> key;
  std::size_t units, cents;
};

struct TradingWorld {
  std::vector<MemberKind> kinds;
  /// In the order of their days.
  std::vector<Sale> sales;
};

MemberKind random_kind(const std::string& name, Dice& dice) {
  MemberKind kind{name};
  const std::size_t size = dice.one_of(std::array{8, 15, 40, 120});
  for (std::size_t i = 0; i < 2 + size / 8; ++i) kind.groups.push_back(made_up_word(dice));
  for (std::size_t i = 0; i < 2 + size / 40; ++i) kind.regions.push_back(made_up_word(dice));
  const Texts traits{made_up_word(dice), made_up_word(dice), made_up_word(dice)};
  const bool do_codes_count = dice.chance(50);
  for (std::size_t i = 0; i < size; ++i) {
    const std::string code = do_codes_count ? fmt::format("{:c}{:03}", name[0] - 'a' + 'A', i + 1)
                                            : fmt::format("X-{}{}", made_up_word(dice), i % 10);
    kind.members.push_back({code, made_up_word(dice) + " " + made_up_word(dice),
                            dice.below(kind.groups.size()), dice.one_of(traits)});
  }
  return kind;
}

TradingWorld random_trading_world(Dice& dice) {
  TradingWorld world;
  for (const char* name : {"item", "buyer", "shop"}) {
    if (world.kinds.size() < 2 || dice.chance(50)) world.kinds.push_back(random_kind(name, dice));
  }
  const std::size_t days = dice.one_of(std::array{30, 90, 400});
  const bool are_prices_fixed = dice.chance(50);
  std::set<std::vector<std::size_t>> seen;
  for (std::size_t i = dice.between(200, 700); i > 0; --i) {
    Sale sale{{}, dice.between(1, 9), 0};
    for (const MemberKind& kind : world.kinds) sale.key.push_back(dice.below(kind.members.size()));
    sale.key.push_back(dice.below(days));
    sale.cents = sale.units * (are_prices_fixed ? 199 + 37 * sale.key[0] : dice.between(100, 5000));
    if (seen.insert(sale.key).second) world.sales.push_back(sale);
  }
  std::ranges::stable_sort(world.sales, {}, [](const Sale& sale) { return sale.key.back(); });
  return world;
}

/// Writes one side. Names and all else come from dice of their own, so renaming changes no cell.
class Modeller {
 public:
  Modeller(Dice& dice, Dice& names, bool made_up_names, bool may_drop_a_link)
      : dice_(dice),
        names_(names),
        made_up_names_(made_up_names),
        drops_a_link_(may_drop_a_link && dice.chance(25)) {}

  /// Notes the members that it has written in `written`, by kind.
  void model(const TradingWorld& world, const std::vector<Sale>& sales,
             std::vector<std::set<std::size_t>>& written) {
    std::vector<Texts> rows(sales.size() + 1);
    const auto add_column = [&](const std::string& name, const auto& cell_of) {
      rows[0].push_back(name);
      for (std::size_t i = 0; i < sales.size(); ++i) rows[i + 1].push_back(cell_of(i));
    };
    if (numbers_rows_) add_column("row_id", [](std::size_t i) { return std::to_string(i + 1); });
    for (std::size_t k = first_kind(); k <= world.kinds.size(); ++k) {
      std::set<std::size_t> used;
      for (const Sale& sale : sales) used.insert(sale.key[k]);
      written[k].insert(used.begin(), used.end());
      const bool is_day = k == world.kinds.size();
      const auto ids = is_day ? add_calendar(used) : add_members(world.kinds[k], used);
      add_column(id_name(is_day ? "day" : world.kinds[k].name),
                 [&](std::size_t i) { return ids.at(sales[i].key[k]); });
    }
    add_column("units", [&](std::size_t i) { return std::to_string(sales[i].units); });
    add_column("amount", [&](std::size_t i) {
      return fmt::format("{}.{:02}", sales[i].cents / 100, sales[i].cents % 100);
    });
    add_table("fact_sales", rows);
  }

  std::string choices() const {
    return fmt::format(
        "counters {}, dates {}, upper case {}, row numbers {}, snowflake {}, dirty {}, drops a link {}; ",
        has_counters_, date_format_, is_upper_case_, numbers_rows_, has_snowflakes_, is_dirty_,
        drops_a_link_);
  }

  std::size_t first_kind() const { return drops_a_link_ ? 1 : 0; }

  std::map<std::string, std::string> files;

 private:
  std::string id_name(const std::string& kind) const {
    return kind + (has_counters_ ? "_key" : "_code");
  }

  std::string shown(const std::string& name) {
    if (!made_up_names_) return name;
    const auto [known, is_new] = renamed_.try_emplace(name);
    if (is_new) known->second = made_up_word(names_);
    return known->second;
  }

  void add_table(const std::string& name, std::vector<Texts> rows) {
    for (std::string& column : rows[0]) column = shown(column);
    std::string& text = files[shown(name) + ".csv"];
    for (const Texts& row : rows) text += fmt::format("{}\n", fmt::join(row, ","));
  }

  /// `rows` has a row for each of `order`, after its header. Returns the id of each.
  std::map<std::size_t, std::string> add_dimension(const std::string& kind, std::vector<Texts> rows,
                                                   const std::vector<std::size_t>& order) {
    std::map<std::size_t, std::string> ids;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (has_counters_)
        rows[i].insert(rows[i].begin(), i == 0 ? id_name(kind) : std::to_string(i));
      if (i > 0) ids[order[i - 1]] = rows[i][0];
    }
    add_table("dim_" + kind, std::move(rows));
    return ids;
  }

  std::map<std::size_t, std::string> add_members(const MemberKind& kind,
                                                 const std::set<std::size_t>& used) {
    const std::string group = kind.name + "_group";
    const auto region_of = [&](std::size_t i) { return kind.regions[i % kind.regions.size()]; };
    std::vector<Texts> rows{{kind.name + "_code", kind.name + "_name", kind.name + "_style",
                             has_snowflakes_ ? group + "_id" : group}};
    if (!has_snowflakes_) rows[0].push_back(kind.name + "_region");
    const auto order = dice_.shuffled(std::vector(used.begin(), used.end()));
    std::set<std::size_t> groups;
    for (const std::size_t i : order) {
      Member member = kind.members[i];
      if (is_upper_case_)
        std::ranges::transform(member.code, member.code.begin(), [](char c) {
          return c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
        });
      if (is_dirty_ && dice_.chance(4)) member.name += "x";
      if (is_dirty_ && dice_.chance(4)) member.trait.clear();
      rows.push_back(
          {member.code, member.name, member.trait,
           has_snowflakes_ ? std::to_string(member.group + 1) : kind.groups[member.group]});
      if (!has_snowflakes_) rows.back().push_back(region_of(member.group));
      groups.insert(member.group);
    }
    std::vector<Texts> outer{{group + "_id", group, kind.name + "_region"}};
    for (const std::size_t i : groups)
      outer.push_back({std::to_string(i + 1), kind.groups[i], region_of(i)});
    if (has_snowflakes_) add_table("dim_" + group, std::move(outer));
    return add_dimension(kind.name, std::move(rows), order);
  }

  std::map<std::size_t, std::string> add_calendar(const std::set<std::size_t>& used) {
    using namespace std::chrono;
    constexpr std::array formats{"{0}-{1:02}-{2:02}", "{0}{1:02}{2:02}", "{2:02}/{1:02}/{0}",
                                 "{1}/{2}/{0}", "{2:02}.{1:02}.{3}"};
    std::vector<Texts> rows{{"day_code", "month", "year"}};
    for (const std::size_t i : used) {
      const year_month_day date(sys_days(year(2031) / 11 / 10) + days(i));
      const auto y = static_cast<int>(date.year());
      const auto m = static_cast<unsigned>(date.month());
      rows.push_back({fmt::format(fmt::runtime(formats.at(date_format_)), y, m,
                                  static_cast<unsigned>(date.day()), y % 100),
                      fmt::format("{}-M{:02}", y, m), std::to_string(y)});
    }
    return add_dimension("day", std::move(rows), {used.begin(), used.end()});
  }

  Dice& dice_;
  Dice& names_;
  bool made_up_names_;
  bool drops_a_link_;
  bool has_counters_ = dice_.chance(50);
  std::size_t date_format_ = dice_.below(5);
  bool is_upper_case_ = dice_.chance(25);
  bool numbers_rows_ = dice_.chance(30);
  bool has_snowflakes_ = dice_.chance(25);
  bool is_dirty_ = dice_.chance(30);
  std::map<std::string, std::string> renamed_;
};

/// What the right result says of a sale, if a modeller wrote its members from `first_kind` on.
void expect_sale(const TradingWorld& world, const Sale& sale, std::size_t first_kind,
                 TwoModels& models) {
  // 2031-11-10, as a spreadsheet counts it.
  const std::string day = serial_date(48162 + static_cast<unsigned>(sale.key.back()));
  std::set<std::string> said{day.substr(0, 5) + "m" + day.substr(5, 2)};
  for (std::size_t k = first_kind; k < world.kinds.size(); ++k) {
    const MemberKind& kind = world.kinds[k];
    const Member& member = kind.members[sale.key[k]];
    said.insert({folded(member.code), member.name, kind.groups[member.group],
                 kind.regions[member.group % kind.regions.size()]});
  }
  models.words.insert(said.begin(), said.end());
  said.insert({day, fmt::format("={}", sale.units),
               fmt::format("={}.{:02}", sale.cents / 100, sale.cents % 100)});
  models.sales.insert(std::move(said));
  models.hundredths += 100 * sale.units + sale.cents;
}

}  // namespace

TwoModels two_models(std::uint64_t seed, bool made_up_names) {
  Dice dice{rc::Random(seed)};
  Dice names{rc::Random(~seed)};
  TwoModels models;
  models.are_strangers = dice.chance(15);
  const TradingWorld world = random_trading_world(dice);
  const TradingWorld other = models.are_strangers ? random_trading_world(dice) : world;
  // The left has the first sixths of the sales, and the right as many from the end.
  const std::size_t sixths = dice.one_of(std::array{6, 4, 3});
  models.choices = fmt::format("strangers {}, sixths {}; ", models.are_strangers, sixths);
  const auto sixth = [](const TradingWorld& one, std::size_t count) {
    return one.sales.begin() + static_cast<std::ptrdiff_t>(one.sales.size() * count / 6);
  };
  const std::array<std::vector<Sale>, 2> sales{
      {{world.sales.begin(), sixth(world, sixths)}, {sixth(other, 6 - sixths), other.sales.end()}}};

  std::vector<std::set<std::size_t>> written(4);
  for (const std::size_t side : {0, 1}) {
    // Facts of other periods with other links are rightly two, so only shared sales lose a link.
    Modeller modeller(dice, names, made_up_names, side == 1 && sixths > 3);
    modeller.model(side == 0 ? world : other, sales.at(side), written);
    models.files.at(side) = std::move(modeller.files);
    models.choices += modeller.choices();
    // The right's first sales may be the left's last.
    const std::size_t shared = side == 0 || models.are_strangers
                                   ? 0
                                   : sales[0].size() + sales[1].size() - world.sales.size();
    for (const Sale& sale : std::span(sales.at(side)).subspan(shared))
      expect_sale(side == 0 ? world : other, sale, modeller.first_kind(), models);
  }
  for (const auto& members : written) {
    if (!members.empty()) models.members.push_back(members.size());
  }
  std::ranges::sort(models.members);
  return models;
}

}  // namespace starmerge
