// Sorting and searching short lists by counting, which needs no branch.
#pragma once

#include <cstdint>
#include <span>

#include "qtilde/core/lanes/instruction_set.hpp"
#include "qtilde/core/lanes/lanes.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/core/lanes/reductions.hpp"

namespace qtilde {

/// For each query, how many of the keys are less.
inline void count_less(std::span<const float> keys, Queue<float>& queries,
                       Queue<std::int32_t>& counts) {
  counts.resize(queries.size());
  in_lanes([&]<std::size_t n>(Width<n>) {
    queries.pad_to(n);
    for (std::size_t first = 0; first < queries.size(); first += n) {
      const Floats<n> query = Floats<n>::load(&queries[first]);
      Lanes<std::int32_t, n> count = 0;
#pragma GCC unroll 4
      for (const float key : keys) count = count - (in_each<n>(key) < query).all_or_none;
      count.store(&counts[first]);
    }
  });
}

}  // namespace qtilde
