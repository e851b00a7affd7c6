#include "qtilde/core/lanes/exponentials.hpp"

#include "qtilde/core/lanes/batch.hpp"

namespace qtilde {

void Exponentials::refill(Random& random) {
  left_ = values_.size();
  compiled_for(best_instruction_set(), [values = values_.data(), start = random.bits()] {
    for_each_lane([&](std::size_t lane) {
      OldRandom own(start, lane);
      values[lane] = own.exponential();
      values[batch_lanes + lane] = own.exponential();
    });
  });
}

}  // namespace qtilde
