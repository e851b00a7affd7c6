// The bound on showering one hard event again and again (docs/shower.md#recoil).
#pragma once

#include <cstdint>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/system/stop.hpp"

namespace qtilde {

/// Counts the failed attempts and their work, in trial emissions. Unlike a clock, that count is the
/// same in every run.
///
/// Near threshold only a sliver of the intrinsic pT's Gaussian fits, and a narrower one is as flat
/// across it. So that width is halved from time to time, and with it the shower's limit: a parton
/// without density always branches, after some 10⁴ trials, and then has no room.
class ShowerAttempts {
 public:
  /// The factor on the intrinsic pT and on the shower's limit.
  double pt_factor() const { return pt_factor_; }

  /// Throws EventError if no further attempt is to be made, and Stopped if the run is to end.
  void count_failure(std::uint64_t work) {
    check_for_stop();
    total_.add(work);
    at_this_width_.add(work);
    if (total_.reaches(limit)) {
      throw EventError(
          "no shower of the hard event fits into its energy, or its partons have too little for "
          "their constituent masses");
    }
    if (!at_this_width_.reaches(limit_per_width)) return;
    at_this_width_ = {};
    pt_factor_ /= 2;
  }

 private:
  struct Effort {
    std::uint64_t attempts;
    std::uint64_t work;

    void add(std::uint64_t of_attempt) {
      ++attempts;
      work += of_attempt;
    }
    bool reaches(const Effort& most) const {
      return attempts >= most.attempts || work >= most.work;
    }
  };

  static constexpr Effort limit_per_width{1000, 200'000};
  static constexpr Effort limit{100'000, 20'000'000};

  Effort total_{};
  Effort at_this_width_{};
  double pt_factor_ = 1;
};

}  // namespace qtilde
