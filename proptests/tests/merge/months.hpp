#pragma once

#include <sstream>

#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {

/// Monthly exports of bare tables, each of which numbers its customers from 1.
class Months : public TwoSides {
 protected:
  /// The people with these numbers, each with one sale. `more_sales` are further rows.
  void month(const std::string& name, const std::vector<int>& people,
             const std::string& more_sales = "") {
    std::string customers = "customer_id name email";
    std::string sales = "order_no customer_id amount";
    for (int id = 0; const int person : people) {
      customers +=
          fmt::format(" | {0} {1}~{2} {1}{3}@x", ++id, word(person), word(person / 3), person);
      sales += fmt::format(" | SO{} {} {}.50", orders_, id, orders_ * 37 % 101);
      ++orders_;
    }
    bare(name, "customers", customers);
    bare(name, "sales", sales + more_sales);
  }

  /// From `first` to `last`, upwards or downwards.
  static std::vector<int> people(int first, int last) {
    std::vector<int> all{first};
    while (all.back() != last) all.push_back(all.back() + (first < last ? 1 : -1));
    return all;
  }

  void merged(const std::string& arguments) {
    ASSERT_EQ(run("merge --force " + arguments), 0) << err;
  }

  /// The lines of a file that hold `part`.
  std::vector<std::string> lines(const std::string& file, const std::string& part = "") const {
    std::vector<std::string> found;
    std::istringstream text(folder.read(file));
    for (std::string line; std::getline(text, line);) {
      if (line.find(part) != std::string::npos) found.push_back(line);
    }
    return found;
  }

 private:
  int orders_ = 1000;
};

}  // namespace starmerge
