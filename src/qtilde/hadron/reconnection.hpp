// Colour reconnection among neighbours in rapidity, after the plain model of Gieseke, Röhr and
// Siódmok (arXiv:1206.0041; docs/underlying-event.md#colour-reconnection).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/hadron/colour_lines.hpp"
#include "qtilde/hadron/constituents.hpp"
#include "qtilde/underlying/surroundings.hpp"

namespace qtilde {

/// One thread's means to reconnect.
class Reconnection {
 public:
  /// Each triplet in turn may trade its partner for another's. Partners have the same place in the
  /// two lists, which end in the order of the antitriplets' rapidities, and are then in `lines`
  /// too.
  void reconnect(const Event& event, std::span<Constituent> triplets,
                 std::span<Constituent> antitriplets, const Surroundings& surroundings,
                 QuickRandom& random, ColourLines& lines);

 private:
  /// What decides whether two ends may join, for one end of every line.
  struct Traits {
    Queue<std::int32_t>
        parton;  ///< that it comes from, or a negative number for either beam's remnant
    Queue<std::int32_t>
        kind;  ///< its origin, and in the lowest bits whether it is a diquark or of the shower

    void assign(const Event& event, std::span<const Constituent> ends, Index end_of_shower);
  };

  void sort_by_rapidity(const Event& event, std::span<Constituent> triplets,
                        std::span<Constituent> antitriplets, ColourLines& lines);
  void draw_visits(std::size_t count, double probability, QuickRandom& random);
  /// The line with which that at `own` trades, or `own`. The window is about `middle`.
  /// `spares_shower` forbids a trade with another line that is wholly of the hard process' shower.
  template <std::size_t n>
  std::size_t best_trade(const ColourLines& lines, std::size_t own, std::size_t middle,
                         bool spares_shower) const;

  Traits of_triplets_;
  Traits of_antitriplets_;
  Queue<float> keys_;  ///< of the antitriplets' rapidities
  Queue<float> triplet_keys_;
  Queue<float> queries_;
  Queue<std::int32_t> ranks_;
  std::vector<std::uint32_t> ties_;
  std::vector<Constituent> unsorted_;
  Queue<std::uint32_t> visits_;         ///< triplets, by their first line
  std::vector<std::uint32_t> line_of_;  ///< each of those
  std::vector<std::uint32_t> triplet_on_;
};

}  // namespace qtilde
