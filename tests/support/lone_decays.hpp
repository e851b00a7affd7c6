// Decays for the tests, of one event at a time.
#pragma once

#include <array>

#include "qtilde/decay/decayer/decayer.hpp"

namespace qtilde::test {

struct LoneDecays {
  Tally tally;
  DecayJob job;
  Decayer::Scratch scratch;

  void run(const Decayer& decayer, Event& event, Random& random) {
    job.start(event, tally, random);
    decayer.decay_all(std::array{&job}, scratch);
    random = job.random;
  }
};

}  // namespace qtilde::test
