// Runs a formula over the items of a queue, a group of lanes at a time (docs/performance.md#lanes).
#pragma once

#include <bit>
#include <cstring>
#include <functional>
#include <utility>

#include "qtilde/core/lanes/instruction_set.hpp"
#include "qtilde/core/lanes/lane_random.hpp"
#include "qtilde/core/lanes/lanes.hpp"
#include "qtilde/core/lanes/queue.hpp"

namespace qtilde {

/// `n` entries of a queue: items, or pointers to them. A `field` is a pointer to a member of the
/// item, or a function of the item that returns a reference. It is a number, or a record such as
/// `BasicVec4<double>` that consists of one kind of number.
///
/// An item can fill several lanes, so a formula must have loaded a field before it stores to it.
template <class Entry, std::size_t n>
class Group {
 public:
  explicit Group(Entry* first) : first_(first) {}

  template <class Field>
  auto load(const Field& field) const {
    using Value = std::remove_cvref_t<decltype(std::invoke(field, item(0)))>;
    if constexpr (std::is_arithmetic_v<Value>) {
      return Lanes<Value, n>::of([&](std::size_t lane) { return std::invoke(field, item(lane)); });
    } else {
      return load_record(field, static_cast<const Value*>(nullptr));
    }
  }

  template <class Field, class T>
  void store(const Field& field, const Lanes<T, n>& value) const {
    each<n>([&](std::size_t lane) { std::invoke(field, item(lane)) = value[lane]; });
  }
  template <class Field, template <class> class Record, class T>
  void store(const Field& field, const Record<Lanes<T, n>>& record) const {
    each<n>([&](std::size_t lane) {
      char* const place = reinterpret_cast<char*>(&std::invoke(field, item(lane)));
      each<sizeof(Record<T>) / sizeof(T)>([&](std::size_t k) {
        *reinterpret_cast<T*>(place + k * sizeof(T)) = member<Lanes<T, n>>(record, k)[lane];
      });
    });
  }

  /// From the items' member `seed`.
  LaneRandom<n> random() const { return {load(low_seed), load(high_seed)}; }
  /// So that they go on from here the next time.
  void keep(const LaneRandom<n>& random) const {
    store(low_seed, random.low);
    store(high_seed, random.high);
  }

 private:
  static constexpr auto low_seed = [](auto& item) -> auto& { return item.seed.low; };
  static constexpr auto high_seed = [](auto& item) -> auto& { return item.seed.high; };

  auto& item(std::size_t lane) const {
    if constexpr (std::is_pointer_v<Entry>) {
      return *first_[lane];
    } else {
      return first_[lane];
    }
  }

  /// Unrolled, so that all stays in registers.
  template <std::size_t count, class Step>
  static void each(const Step& step) {
    [&]<std::size_t... k>(std::index_sequence<k...>) {
      (step(k), ...);
    }(std::make_index_sequence<count>{});
  }

  template <class T, class Record>
  static const T& member(const Record& record, std::size_t k) {
    return *reinterpret_cast<const T*>(reinterpret_cast<const char*>(&record) + k * sizeof(T));
  }

  template <class Field, template <class> class Record, class T>
  Record<Lanes<T, n>> load_record(const Field& field, const Record<T>* /*kind*/) const {
    const auto column = [&](std::size_t k) {
      return Lanes<T, n>::of(
          [&](std::size_t lane) { return member<T>(std::invoke(field, item(lane)), k); });
    };
    return [&]<std::size_t... k>(std::index_sequence<k...>) {
      return Record<Lanes<T, n>>{column(k)...};
    }(std::make_index_sequence<sizeof(Record<T>) / sizeof(T)>{});
  }

  Entry* first_;
};

/// Calls `formula(group)` for all items.
template <class Item, class Formula>
void for_each_group(Queue<Item>& queue, const Formula& formula) {
  if (queue.empty()) return;
  in_lanes([&]<std::size_t n>(Width<n>) {
    queue.pad_to(n);
    for (Item *first = queue.begin(), *end = queue.end(); first < end; first += n)
      formula(Group<Item, n>(first));
  });
}

/// Many rejection loops as one. In a round, `trial(group, random)` stores what it proposes and
/// returns whether that is accepted; the other items go to the next round. `pending` has all items
/// at first, and at the end those that no round has accepted.
template <class Item, class Trial>
void draw_until_accepted(Queue<Item*>& pending, int most_rounds, const Trial& trial) {
  if (pending.empty()) return;
  in_lanes([&]<std::size_t n>(Width<n>) {
    for (int round = 0; round < most_rounds && !pending.empty(); ++round) {
      pending.pad_to(n);
      Item** kept = pending.begin();
      for (Item **first = kept, **end = pending.end(); first < end; first += n) {
        const Group<Item*, n> group(first);
        LaneRandom<n> random = group.random();
        const unsigned used = (1U << std::min<std::size_t>(n, end - first)) - 1;
        const unsigned rejected = ~trial(group, random).bits() & used;
        group.keep(random);
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < n; ++lane) {
          *kept = first[lane];
          kept += rejected >> lane & 1;
        }
      }
      pending.resize(kept - pending.begin());
    }
  });
}

/// Lists the items of a queue for `draw_until_accepted`.
template <class Item>
Queue<Item*>& list_all(Queue<Item>& queue, Queue<Item*>& pending) {
  pending.clear();
  for (Item& item : queue) pending.add(&item);
  return pending;
}

}  // namespace qtilde
