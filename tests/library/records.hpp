#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string>
#include <vector>

#include "qtilde/qtilde.hpp"

namespace qtilde::test {

/// Every bit of the particles, positions and weights.
inline std::vector<std::uint64_t> bits_of(const Event& event) {
  std::vector<std::uint64_t> bits{event.info.number};
  const auto add = [&](auto... numbers) {
    (bits.push_back(std::bit_cast<std::uint64_t>(static_cast<double>(numbers))), ...);
  };
  add(event.info.weight, event.info.scale, event.info.alpha_s, event.info.alpha_em,
      event.info.process_id);
  for (const double weight : event.variations) add(weight);
  for (const Vec4& at : event.positions) add(at.x, at.y, at.z, at.e);
  for (const Particle& a : event.particles) {
    add(a.p.x, a.p.y, a.p.z, a.p.e, a.mass, a.id, static_cast<int>(a.status), a.helicity, a.mother,
        a.second_mother, a.colour, a.anticolour, a.origin);
  }
  return bits;
}

inline bool holds(const Event& event, int id) {
  return std::ranges::count(event.particles, id, &Particle::id) > 0;
}

/// The message of the error that `work` throws; empty if it throws none.
template <class Thrown = InputError, class Work>
std::string error_of(const Work& work) try {
  work();
  return {};
} catch (const Thrown& error) {
  return error.what();
}

inline testing::AssertionResult contains(const std::string& text, const std::string& part) {
  return testing::AssertionResult(text.find(part) != std::string::npos)
         << "'" << text << "' against '" << part << "'";
}

}  // namespace qtilde::test
