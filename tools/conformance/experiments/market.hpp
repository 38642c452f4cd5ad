#pragma once

#include <cstdint>
#include <functional>
#include <random>

#include "model/dictionary.hpp"
#include "model/table.hpp"

namespace starmerge {

/// The whole of the data that both sides of an experiment sample. Members are numbered from 0.
struct Market {
  Table<Code> customers;
  Table<Code> suppliers;
  Table<Code> parts;
  Table<Code> dates;
  std::size_t orders = 0;
};

/// One line of an order. Its measures but the quantity are in hundredths.
struct OrderLine {
  Row customer;
  Row part;
  Row supplier;
  Row date;
  std::uint32_t quantity;
  std::uint32_t price;
  std::uint32_t tax;
  std::uint32_t discount;
};

/// The standard fixes this engine's output, though not that of its distributions.
using RandomBits = std::mt19937_64;

inline std::uint32_t draw(RandomBits& engine, std::size_t bound) {
  return static_cast<std::uint32_t>(engine() % bound);
}

Code nation_name(std::size_t nation, Dictionary& dictionary);
Market random_market(double scale, RandomBits& engine, Dictionary& dictionary);
void for_each_line(const Market& market, RandomBits& engine,
                   const std::function<void(const OrderLine&)>& visit);

}  // namespace starmerge
