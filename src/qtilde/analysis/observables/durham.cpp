#include "qtilde/analysis/observables/durham.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "qtilde/core/lanes/instruction_set.hpp"
#include "qtilde/core/lanes/ranks.hpp"
#include "qtilde/core/lanes/reductions.hpp"
#include "qtilde/core/math.hpp"

namespace qtilde {

/// The jets of one event, in units in which no momentum or energy is above 1. Pairs are found in
/// single precision, by the squared chord 2 (1 − cos θ), which keeps its digits at small angles.
/// Momenta and results are in double.
class Durham::Jets {
 public:
  void start(std::span<const Track> tracks) {
    resolutions_ = {};
    size_ = 0;
    double energy = 0;
    double unit = 0;
    for (const Track& track : tracks) {
      energy += track.p.e;
      unit += std::abs(track.p.e) + track.length;
    }
    // A file may hold anything.
    if (tracks.size() < 3 || !(energy > 1e-100 && unit < 1e100)) return;
    size_ = tracks.size();
    next_label_ = static_cast<std::int32_t>(size_);
    visible_energy_ = energy / unit;
    make_room();
    label_by_energy(tracks, 1 / unit);
    in_lanes([&]<std::size_t n>(Width<n>) {
      place_particles<n>();
      find_neighbours<n>();
    });
  }

  bool is_finished() const { return size_ <= 2; }
  const Resolutions& resolutions() const { return resolutions_; }

  /// The first half of a step. The jet whose turn it is leaves its place, with its neighbour if
  /// that is still there.
  void take_out() {
    const Columns at = columns_;
    Labelled& own = labelled(at.label[turn_]);
    Labelled& neighbour = labelled(at.neighbour[turn_]);
    if (neighbour.place == gone) {
      direction_ = at.direction(turn_);
      energy2_ = at.energy2[turn_];
    } else {
      if (size_ - 3 < resolutions_.size()) resolutions_[size_ - 3] = resolution(own.p, neighbour.p);
      merge(own, neighbour);
    }
    at.vacate(turn_);
  }

  /// The second half. The jet, or the pair's sum, finds its neighbour and may become that of
  /// others. The next turn goes to the least product of E² and the squared chord to the neighbour.
  template <std::size_t n>
  void put_back() {
    const Columns at = columns_;
    const std::size_t i = turn_;
    const auto direction = in_each<n>(direction_);
    const auto label = in_each<n>(at.label[i]);
    Minimum<n> nearest;
    Minimum<n> turn;
    auto places = lane_numbers<std::int32_t, n>();
    for (std::size_t first = 0, size = size_; first < size; first += n, places = places + n) {
      const Floats<n> chord2 = norm2(direction - at.directions<n>(first));
      nearest.add(chord2, places);
      const auto known = Floats<n>::load(at.chord2 + first);
      const Floats<n> lesser = min(known, chord2);
      lesser.store(at.chord2 + first);
      select(lesser == known, Lanes<std::int32_t, n>::load(at.neighbour + first), label)
          .store(at.neighbour + first);
      turn.add(lesser * Floats<n>::load(at.energy2 + first), places);
    }
    at.x[i] = direction_.x;
    at.y[i] = direction_.y;
    at.z[i] = direction_.z;
    at.energy2[i] = energy2_;
    at.chord2[i] = nearest.value();
    at.neighbour[i] = at.label[nearest.place()];
    // Without a branch, which no processor could predict.
    const std::size_t other = turn.place();
    const bool stays = energy2_ * nearest.value() < turn.value();
    turn_ = other + static_cast<std::size_t>(stays) * (i - other);
  }

 private:
  static constexpr std::int32_t gone = -1;
  /// As a coordinate, a squared chord or a squared energy, it is beyond that of any jet.
  static constexpr float far = 16;

  /// A jet is known by a label, which no later one takes.
  struct Labelled {
    Vec4 p;
    std::int32_t place = gone;
  };

  /// The jets that are left fill the first places of each.
  struct Columns {
    float *x, *y, *z;  ///< the direction
    float* energy2;
    float* chord2;  ///< to the neighbour
    std::int32_t* label;
    std::int32_t* neighbour;  ///< its label

    BasicVec3<float> direction(std::size_t i) const { return {x[i], y[i], z[i]}; }
    template <std::size_t n>
    BasicVec3<Floats<n>> directions(std::size_t first) const {
      return {Floats<n>::load(x + first), Floats<n>::load(y + first), Floats<n>::load(z + first)};
    }
    void vacate(std::size_t i) const { x[i] = energy2[i] = chord2[i] = far; }
    void move(std::size_t from, std::size_t to) const {
#pragma GCC unroll 5
      for (float* column : {x, y, z, energy2, chord2}) column[to] = column[from];
      label[to] = label[from];
      neighbour[to] = neighbour[from];
    }
  };

  /// Like `unit`, without a comparison.
  template <class Real>
  static BasicVec3<Real> direction_of(BasicVec3<Real> p) {
    p.z = p.z + 1e-15F;  // for a jet at rest
    return (1 / sqrt(norm2(p) + 1e-37F)) * p;
  }

  double resolution(const Vec4& a, const Vec4& b) const {
    return square(std::min(a.e, b.e) / visible_energy_) * norm2(unit(a.vec()) - unit(b.vec()));
  }

  Labelled& labelled(std::int32_t label) { return labelled_[static_cast<std::size_t>(label)]; }

  void make_room() {
    const std::size_t room = padded_size(size_);
    if (labelled_.size() < 2 * room) {
      labelled_.resize(2 * room);
      numbers_.resize(5 * room);
      indices_.resize(2 * room);
    }
    const auto number = [&](std::size_t k) { return &numbers_[k * room]; };
    columns_ = {number(0), number(1),       number(2),      number(3),
                number(4), indices_.data(), &indices_[room]};
  }

  /// From the hardest particle to the softest.
  void label_by_energy(std::span<const Track> tracks, double scale) {
    keys_.resize(size_);
    for (std::size_t i = 0; i < size_; ++i)
      keys_[i] = -std::abs(static_cast<float>(scale * tracks[i].p.e));
    count_less(keys_, keys_, ranks_);
    std::int32_t* const ties = columns_.neighbour;  // not yet in use
    std::fill_n(ties, size_, 0);
    for (std::size_t i = 0; i < size_; ++i) {
      const std::int32_t label = ranks_[i] + ties[ranks_[i]]++;
      labelled(label) = {scale * tracks[i].p, label};
    }
  }

  template <std::size_t n>
  void place_particles() {
    const Columns at = columns_;
    auto labels = lane_numbers<std::int32_t, n>();
    for (std::size_t first = 0; first < size_; first += n, labels = labels + n) {
      const auto column = [&](double Vec4::* part) {
        return Floats<n>::of([&](std::size_t lane) { return labelled_[first + lane].p.*part; });
      };
      const auto direction =
          direction_of<Floats<n>>({column(&Vec4::x), column(&Vec4::y), column(&Vec4::z)});
      direction.x.store(at.x + first);
      direction.y.store(at.y + first);
      direction.z.store(at.z + first);
      square(column(&Vec4::e)).store(at.energy2 + first);
      labels.store(at.label + first);
    }
    for (std::size_t i = size_; i % n != 0; ++i) at.vacate(i);
  }

  /// It is enough that the softer particle of each pair looks at the harder.
  template <std::size_t n>
  void find_neighbours() {
    const Columns at = columns_;
    Minimum<n> turn;
    auto places = lane_numbers<std::int32_t, n>();
    for (std::size_t first = 0; first < size_; first += n, places = places + n) {
      const auto own = at.directions<n>(first);
      const auto chord2 = [&](std::size_t k) { return norm2(own - in_each<n>(at.direction(k))); };
      Minimum<n> nearest;
      Lanes<std::int32_t, n> other{};
#pragma GCC unroll 4
      for (std::size_t k = 0; k < first; ++k, other = other + 1) nearest.add(chord2(k), other);
      const std::size_t end = std::min(first + n - 1, size_);
      for (std::size_t k = first; k < end; ++k, other = other + 1)
        nearest.add(select(other < places, chord2(k), Floats<n>(far)), other);
      nearest.values().store(at.chord2 + first);
      nearest.places().store(at.neighbour + first);
      turn.add(nearest.values() * Floats<n>::load(at.energy2 + first), places);
    }
    at.neighbour[0] = 1;  // any but itself
    turn_ = turn.place();
  }

  /// The sum gets the earlier place, and the last jet the later one.
  void merge(Labelled& a, Labelled& b) {
    const Columns at = columns_;
    const std::int32_t earlier = std::min(a.place, b.place);
    const std::int32_t later = a.place + b.place - earlier;
    at.move(--size_, static_cast<std::size_t>(later));
    at.vacate(size_);
    labelled(at.label[later]).place = later;
    a.place = b.place = gone;
    at.label[earlier] = next_label_;
    auto& [sum, place] = labelled(next_label_++);
    place = earlier;
    sum = a.p + b.p;
    turn_ = static_cast<std::size_t>(earlier);
    const auto rounded = [](double x) { return static_cast<float>(x); };
    direction_ = direction_of<float>({rounded(sum.x), rounded(sum.y), rounded(sum.z)});
    energy2_ = rounded(square(sum.e));
  }

  Columns columns_{};
  std::size_t size_ = 0;
  std::size_t turn_ = 0;        ///< a place
  BasicVec3<float> direction_;  ///< of the jet that is out, as is the next
  float energy2_ = 0;
  std::int32_t next_label_ = 0;
  double visible_energy_ = 0;
  Resolutions resolutions_{};

  std::vector<Labelled> labelled_;
  std::vector<float> numbers_;
  std::vector<std::int32_t> indices_;
  Queue<float> keys_;
  Queue<std::int32_t> ranks_;
};

Durham::Durham() = default;
Durham::~Durham() = default;

void Durham::add(std::span<const Track> tracks) {
  if (waiting_ == events_.size()) events_.emplace_back();
  events_[waiting_++].start(tracks);
}

std::span<const Durham::Resolutions> Durham::cluster() {
  const std::span<Jets> events(events_.data(), std::exchange(waiting_, 0));
  for (Jets& event : events) {
    if (!event.is_finished()) unfinished_.push_back(&event);
  }
  in_lanes([&]<std::size_t n>(Width<n>) {
    // A step merges two jets, or renews a neighbour, which only a merger can take away again.
    while (!unfinished_.empty()) {
      for (Jets* event : unfinished_) event->take_out();
      for (Jets* event : unfinished_) event->put_back<n>();
      std::erase_if(unfinished_, [](const Jets* event) { return event->is_finished(); });
    }
  });
  resolutions_.clear();
  for (const Jets& event : events) resolutions_.push_back(event.resolutions());
  return resolutions_;
}

}  // namespace qtilde
