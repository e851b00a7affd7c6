// One formula for many particles at once (docs/performance.md#what-makes-it-fast).
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <cstring>
#include <utility>
#include <vector>

#include "qtilde/core/lanes/instruction_set.hpp"
#include "qtilde/core/lanes/old_math.hpp"

namespace qtilde {

inline constexpr std::size_t batch_lanes = 8;

/// Calls `step(lane)` for a group's lanes, in a loop that the compiler makes into vector
/// instructions. No step may depend on another.
template <std::size_t lanes = batch_lanes, class Step>
void for_each_lane(const Step& step, [[maybe_unused]] std::size_t used = lanes) {
#if defined(__clang__)
#pragma clang loop unroll(disable)
#else
#pragma GCC ivdep
#pragma GCC unroll 1
#endif
  for (std::size_t lane = 0; lane < lanes; ++lane) {
#ifndef NDEBUG
    if (lane == used) break;  // the others hold numbers that a precondition may refuse
#endif
    step(lane);
  }
}

/// Eight records that consist of doubles alone, stored field by field.
template <class Record>
class alignas(64) LaneRecords {
 public:
  [[gnu::always_inline]] void set(std::size_t lane, const Record& record) {
    set(lane, record, std::make_index_sequence<size>{});
  }
  [[gnu::always_inline]] Record operator[](std::size_t lane) const {
    return get(lane, std::make_index_sequence<size>{});
  }

 private:
  static constexpr std::size_t size = sizeof(Record) / sizeof(double);

  // Field by field: a cast of the whole record would keep it in memory, and the loop scalar.
  [[gnu::always_inline]] static double field(const Record& record, std::size_t k) {
    double value = 0;
    std::memcpy(&value, reinterpret_cast<const char*>(&record) + k * sizeof value, sizeof value);
    return value;
  }
  template <std::size_t... k>
  [[gnu::always_inline]] void set(std::size_t lane, const Record& record,
                                  std::index_sequence<k...> /*places*/) {
    ((columns_[k][lane] = field(record, k)), ...);
  }
  template <std::size_t... k>
  [[gnu::always_inline]] Record get(std::size_t lane, std::index_sequence<k...> /*places*/) const {
    return Record{columns_[k][lane]...};
  }

  std::array<std::array<double, batch_lanes>, size> columns_{};
};

/// Collects the inputs of a formula, and then applies it to all of them. The formula is plain
/// scalar code without branches, so every instruction set gives the same bits.
template <class Input, class Output>
class Batch {
 public:
  void clear() { size_ = 0; }
  std::size_t size() const { return size_; }

  [[gnu::always_inline]] void add(const Input& input) {
    if (size_ == room_) [[unlikely]] {
      grow();
    }
    groups_[size_ / batch_lanes].inputs.set(size_ % batch_lanes, input);
    ++size_;
  }

  /// `formula(input, lane_random)` returns an Output.
  template <class Formula>
  void apply(Random& random, const Formula& formula,
             InstructionSet instructions = best_instruction_set()) {
    compiled_for(instructions,
                 [groups = groups_.data(), size = size_, start = random.bits(), formula] {
                   for (std::size_t first = 0; first < size; first += batch_lanes) {
                     Group& group = groups[first / batch_lanes];
                     for_each_lane(
                         [&](std::size_t lane) {
                           OldRandom own(start, first + lane);
                           group.outputs.set(lane, formula(group.inputs[lane], own));
                         },
                         size - first);
                   }
                 });
  }

  [[gnu::always_inline]] Output operator[](std::size_t i) const {
    assert(i < size_);
    return groups_[i / batch_lanes].outputs[i % batch_lanes];
  }

 private:
  struct Group {
    LaneRecords<Input> inputs;
    LaneRecords<Output> outputs;
  };

  [[gnu::noinline]] void grow() {
    groups_.resize(2 * groups_.size() + 4);
    room_ = groups_.size() * batch_lanes;
  }

  std::vector<Group> groups_;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
};

}  // namespace qtilde
