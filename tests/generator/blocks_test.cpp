// Events that go through the chain together are those that go alone.
#include <gtest/gtest.h>

#include <cstring>
#include <fstream>
#include <sstream>

#include "generator/event_histograms.hpp"
#include "qtilde/generator/events_ahead.hpp"
#include "qtilde/settings/access.hpp"

namespace qtilde {
namespace {

bool are_identical(const Event& a, const Event& b) {
  const auto same_vector = [](const Vec4& p, const Vec4& q) {
    return p.x == q.x && p.y == q.y && p.z == q.z && p.e == q.e;
  };
  const auto same_particle = [&](const Particle& p, const Particle& q) {
    return same_vector(p.p, q.p) &&
           std::tie(p.mass, p.id, p.status, p.mother, p.second_mother, p.colour, p.anticolour,
                    p.origin) == std::tie(q.mass, q.id, q.status, q.mother, q.second_mother,
                                          q.colour, q.anticolour, q.origin);
  };
  return a.info.weight == b.info.weight && a.info.signal == b.info.signal &&
         a.variations == b.variations &&
         std::ranges::equal(a.particles, b.particles, same_particle) &&
         std::ranges::equal(a.positions, b.positions, same_vector);
}

class Blocks : public testing::TestWithParam<const char*> {};

TEST_P(Blocks, GiveTheEventsAndCountsThatAreMadeAlone) {
  constexpr std::uint64_t count = 300;
  const Generator generator(from_card(GetParam()));
  std::vector<Event> alone(count);
  Generator::Workspace backwards;
  // Steps that alternate let no block grow.
  for (std::uint64_t i = count; i-- > 0;) generator.generate(i ^ 1, alone[i ^ 1], backwards);

  for (const std::uint64_t step : {1, 3}) {
    Generator::Workspace workspace;
    Event event;
    for (std::uint64_t first = 0; first < step; ++first) {
      for (std::uint64_t i = first; i < count; i += step) {
        generator.generate(i, event, workspace);
        ASSERT_TRUE(are_identical(event, alone[i])) << "event " << i;
      }
    }
    EXPECT_EQ(workspace.tally().counts, backwards.tally().counts);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Runs, Blocks,
    testing::Values("process = ee \n flavours = cb \n variations = shower",
                    "process = ee \n energy = 5 \n flavours = uds",
                    "process = ee \n matching = powheg \n require = 'mu-'", "process = ee-zh",
                    "process = minbias",
                    "process = dy \n matching = powheg \n lepton = tau \n variations = shower",
                    "process = dy \n energy = 200", "process = tt \n matching = lo"));

TEST(EventsAhead, ServeNoOtherGenerator) {
  const Generator first(from_card("process = ee \n seed = 1"));
  const Generator second(from_card("process = ee \n seed = 2"));
  Generator::Workspace shared;
  Generator::Workspace own;
  Event event;
  Event expected;
  for (std::uint64_t i = 0; i < 20; ++i) first.generate(i, event, shared);
  second.generate(20, event, shared);
  second.generate(20, expected, own);
  EXPECT_TRUE(are_identical(event, expected));
}

TEST(EventsAhead, FailOnlyAtTheEventThatCannotBeMade) {
  EventsAhead ahead;
  std::size_t largest = 0;
  int failures = 0;
  const auto make = [&](std::span<EventsAhead::Slot> slots) {
    largest = std::max(largest, slots.size());
    if (std::ranges::count(slots, 37, &EventsAhead::Slot::number) == 0) return;
    ++failures;
    throw EventError("37");
  };
  for (std::uint64_t number = 0; number < 100; ++number) {
    const EventsAhead::Request request{1, number, 16, {}};
    if (number == 37) {
      EXPECT_THROW(ahead.take(request, make), EventError);
    } else {
      EXPECT_EQ(ahead.take(request, make).number, number);
    }
  }
  EXPECT_EQ(largest, 16U);
  EXPECT_EQ(failures, 2);
}

class SlowSamePhysics : public testing::TestWithParam<const char*> {};

// The bins of an event rise and fall together, so each is held to its own error, at 5σ for their
// number.
TEST_P(SlowSamePhysics, AsTheChainThatTookOneEventAtATime) {
  const auto bins = test::EventHistograms(GetParam(), 1'000'000).bins();
  std::ifstream reference("tests/reference/event-histograms.tsv");
  int compared = 0;
  for (std::string line; std::getline(reference, line);) {
    std::string run;
    std::pair<std::string, int> key;
    double mean = 0;
    double error = 0;
    if (!(std::istringstream(line) >> run >> key.first >> key.second >> mean >> error) ||
        run != GetParam())
      continue;
    ASSERT_TRUE(bins.contains(key)) << line;
    EXPECT_NEAR(bins.at(key).mean, mean, 5 * std::hypot(error, bins.at(key).error)) << line;
    ++compared;
  }
  EXPECT_GT(compared, 800);
}

INSTANTIATE_TEST_SUITE_P(Runs, SlowSamePhysics, testing::Values("ee", "dy", "minbias", "jets"));

}  // namespace
}  // namespace qtilde
