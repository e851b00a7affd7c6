#include "qtilde/hadron/reconnection.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "qtilde/core/lanes/ranks.hpp"
#include "qtilde/core/lanes/reductions.hpp"

namespace qtilde {
namespace {

constexpr std::int32_t diquark_bit = 1;
constexpr std::int32_t shower_bit = 2;
constexpr int origin_shift = 2;

}  // namespace

void Reconnection::Traits::assign(const Event& event, std::span<const Constituent> ends,
                                  Index end_of_shower) {
  parton.resize(ends.size() + LineEnds::margin);
  kind.resize(ends.size() + LineEnds::margin);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const Particle& particle = event[ends[i].index];
    const Index before = event[particle.mother].mother;
    const bool is_of_remnant = before != no_particle && event[before].status == Status::remnant;
    const Index source = is_of_remnant ? (particle.p.z > 0 ? -2 : -3) : particle.mother;
    parton[i] = source;
    kind[i] = particle.origin << origin_shift |
              static_cast<std::int32_t>(is_diquark(ends[i].end.flavour)) * diquark_bit |
              static_cast<std::int32_t>(static_cast<std::uint32_t>(source) <
                                        static_cast<std::uint32_t>(end_of_shower)) *
                  shower_bit;
  }
  std::fill_n(&kind[ends.size()], LineEnds::margin,
              -(1 << origin_shift));  // an origin that no end has
}

void Reconnection::sort_by_rapidity(const Event& event, std::span<Constituent> triplets,
                                    std::span<Constituent> antitriplets, ColourLines& lines) {
  lines.antitriplets.assign(event, antitriplets);
  lines.antitriplets.rapidity_keys(keys_);
  count_less(keys_, keys_, ranks_);
  ties_.assign(keys_.size(), 0);
  for (std::int32_t& rank : ranks_)
    rank += static_cast<std::int32_t>(ties_[static_cast<std::size_t>(rank)]++);
  for (const std::span<Constituent> ends : {triplets, antitriplets}) {
    unsorted_.assign(ends.begin(), ends.end());
    for (std::size_t i = 0; i < ends.size(); ++i)
      ends[static_cast<std::size_t>(ranks_[i])] = unsorted_[i];
  }
  lines.triplets.assign(event, triplets);
  lines.antitriplets.assign(event, antitriplets);
}

/// In a random order.
void Reconnection::draw_visits(std::size_t count, double probability, QuickRandom& random) {
  visits_.clear();
  for (std::uint32_t i = 0; i < count; ++i) visits_.add_if(random.flat() < probability, i);
  for (std::size_t i = 1; i < visits_.size(); ++i)
    std::swap(visits_[i], visits_[(random.bits() >> 32) * (i + 1) >> 32]);
}

// Takes the swap that lowers the product of the two squared masses by the largest factor.
template <std::size_t n>
std::size_t Reconnection::best_trade(const ColourLines& lines, std::size_t own, std::size_t middle,
                                     bool spares_shower) const {
  using Ints = Lanes<std::int32_t, n>;
  constexpr std::size_t window = 16;
  const std::size_t end = std::min(keys_.size(), std::max(middle + window / 2, window));
  const std::size_t first = end - std::min(end, window);
  const auto triplet = lines.triplets.spread<n>(own);
  const auto antitriplet = lines.antitriplets.spread<n>(own);
  // The two ends of one gluon, or of one remnant, are an octet.
  const auto can_join = [own](const Traits& traits, const Ints& parton, const Ints& kind) {
    const Ints own_kind = traits.kind[own];
    return (((kind ^ own_kind) >> origin_shift | (kind & own_kind & diquark_bit)) == 0) &
           !(parton == traits.parton[own]);
  };

  // The bits of a positive float rise with it, so the lowest ones can carry the place along.
  const float present = lines.triplets[own].pair_mass2(lines.antitriplets[own]);
  const std::int32_t to_beat =
      std::bit_cast<std::int32_t>(present) & -static_cast<std::int32_t>(window);
  Ints least = to_beat;
  for (std::size_t k = 0; k < window; k += n) {
    const auto other_triplet = lines.triplets.load<n>(first + k);
    const auto other_antitriplet = lines.antitriplets.load<n>(first + k);
    const Floats<n> product = triplet.pair_mass2(other_antitriplet) *
                              other_triplet.pair_mass2(antitriplet) /
                              other_triplet.pair_mass2(other_antitriplet);
    const Ints triplet_kind = Ints::load(&of_triplets_.kind[first + k]);
    const Ints antitriplet_kind = Ints::load(&of_antitriplets_.kind[first + k]);
    const auto may_trade =
        can_join(of_triplets_, Ints::load(&of_antitriplets_.parton[first + k]), antitriplet_kind) &
        can_join(of_antitriplets_, Ints::load(&of_triplets_.parton[first + k]), triplet_kind) &
        ((triplet_kind & antitriplet_kind & (spares_shower ? shower_bit : 0)) == 0);
    const Ints place = lane_numbers<std::int32_t, n>() + k;
    least = min(
        least,
        select(may_trade,
               (product.template as<std::int32_t>() & -static_cast<std::int32_t>(window)) | place,
               least));
  }
  const std::int32_t best = least_in_each(least)[0];
  return best < to_beat ? first + static_cast<std::size_t>(best) % window : own;
}

void Reconnection::reconnect(const Event& event, std::span<Constituent> triplets,
                             std::span<Constituent> antitriplets, const Surroundings& surroundings,
                             QuickRandom& random, ColourLines& lines) {
  sort_by_rapidity(event, triplets, antitriplets, lines);
  of_triplets_.assign(event, triplets, surroundings.end_of_shower);
  of_antitriplets_.assign(event, antitriplets, surroundings.end_of_shower);
  draw_visits(triplets.size(), surroundings.reconnection, random);
  lines.triplets.rapidity_keys(triplet_keys_);
  queries_.clear();
  for (const std::uint32_t triplet : visits_) queries_.add(triplet_keys_[triplet]);
  count_less(keys_, queries_, ranks_);
  line_of_.resize(triplets.size());
  std::iota(line_of_.begin(), line_of_.end(), 0);
  triplet_on_ = line_of_;

  in_lanes([&]<std::size_t n>(Width<n>) {
    for (std::size_t i = 0; i < visits_.size(); ++i) {
      const std::size_t own = line_of_[visits_[i]];
      const bool is_of_shower =
          (of_triplets_.kind[own] & of_antitriplets_.kind[own] & shower_bit) != 0;
      const bool spares_shower =
          random.flat() * static_cast<double>(is_of_shower) > surroundings.jet_reconnection;
      const std::size_t other =
          best_trade<n>(lines, own, static_cast<std::size_t>(ranks_[i]), spares_shower);
      lines.triplets.swap(own, other);
      std::swap(triplets[own], triplets[other]);
      std::swap(of_triplets_.parton[own], of_triplets_.parton[other]);
      std::swap(of_triplets_.kind[own], of_triplets_.kind[other]);
      std::swap(line_of_[triplet_on_[own]], line_of_[triplet_on_[other]]);
      std::swap(triplet_on_[own], triplet_on_[other]);
    }
  });
}

}  // namespace qtilde
