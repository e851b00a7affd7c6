#include <fmt/format.h>
#include <gtest/gtest.h>

#include <future>
#include <limits>

#include "io/scratch_folder.hpp"
#include "library/records.hpp"
#include "support/statistics.hpp"

namespace qtilde::test {
namespace {

/// The hard events of a run, as another program would hand them over.
std::vector<LheEvent> hard_events(const std::string& card, std::size_t count) {
  const Generator generator(from_card(card + "\n level = hard"));
  Generator::Workspace workspace;
  Event event;
  std::vector<LheEvent> sample;
  for (std::uint64_t number = 0; number < count; ++number) {
    generator.generate(number, event, workspace);
    LheEvent& hard = sample.emplace_back(
        LheEvent{.weight = 100, .scale = event.info.scale, .variations = {90, 110}});
    const Index first = event.scatters[0].incoming[0];
    for (const Particle& one : std::span(event.particles).subspan(first)) {
      const bool enters = one.status == Status::incoming || one.status == Status::beam;
      hard.particles.push_back(
          {one.id,
           enters ? LheStatus::incoming
                  : (one.status == Status::boson ? LheStatus::resonance : LheStatus::final),
           {std::max(0, one.mother + 1 - first), std::max(0, one.second_mother + 1 - first)},
           {one.colour, one.anticolour},
           one.p,
           one.mass,
           0,
           one.helicity});
    }
  }
  return sample;
}

std::string file_of(const LheRun& run, const std::vector<LheEvent>& sample) {
  std::string text = fmt::format(
      "<LesHouchesEvents version=\"3.0\">\n<header>\n{}\n<weight id='low'/><weight "
      "id='high'/>\n</header>\n"
      "<init>\n{} {} {} {} 0 0 0 0 -4 1\n100 0 100 1\n</init>\n",
      run.header, run.beams[0], run.beams[1], run.energies[0], run.energies[1]);
  for (const LheEvent& hard : sample) {
    text += fmt::format("<event {}>\n{} 1 {} {:.17g} 0 0\n", hard.attributes, hard.particles.size(),
                        hard.weight, hard.scale);
    for (const LheParticle& a : hard.particles) {
      text += fmt::format("{} {} {} {} {} {} {:.17e} {:.17e} {:.17e} {:.17e} {:.17e} 0 {}\n", a.id,
                          static_cast<int>(a.status), a.mothers[0], a.mothers[1], a.colours[0],
                          a.colours[1], a.p.x, a.p.y, a.p.z, a.p.e, a.mass,
                          a.helicity != 0 ? a.helicity : 9);
    }
    text += hard.tags + "<rwgt>";
    for (std::size_t i = 0; i < hard.variations.size(); ++i)
      text += fmt::format("<wgt id='{}'> {} </wgt>", i == 0 ? "low" : "high", hard.variations[i]);
    text += "</rwgt>\n</event>\n";
  }
  return text + "</LesHouchesEvents>\n";
}

const LheRun at_240_gev{{11, -11}, {120, 120}, {100, 0}, -4, 0, {"low", "high"}};

/// Returns the statistics of the events from memory.
Statistics expect_those_of_the_file(const LheRun& run, const std::vector<LheEvent>& sample,
                                    std::size_t previewed, const std::string& card,
                                    const Hooks& hooks = {}) {
  const ScratchFolder folder;
  LheFileGenerator file({folder.write("hard.lhe", file_of(run, sample))}, card, hooks);
  const LheGenerator memory(run, std::span(sample).first(previewed), card, hooks);
  Event expected;
  Event event;
  for (std::uint64_t number = 0; number < sample.size(); ++number) {
    if (!memory.generate(number, sample[number], event)) continue;
    EXPECT_TRUE(file.next(expected));
    EXPECT_TRUE(bits_of(event) == bits_of(expected)) << number;
  }
  EXPECT_FALSE(file.next(expected));
  EXPECT_EQ(memory.statistics().cross_section.value, file.statistics().cross_section.value);
  EXPECT_EQ(memory.statistics().counts.counts, file.statistics().counts.counts);
  EXPECT_EQ(memory.info().card, file.info().card);
  return memory.statistics();
}

TEST(LheInMemory, GivesTheFilesEventsWithTheirDecaysAndWeights) {
  const auto sample = hard_events("process = ee-zh \n decay.stable = 23,25", 300);
  const Statistics all =
      expect_those_of_the_file(at_240_gev, sample, 100, "decay.z = mu \n variations = shower");
  EXPECT_EQ(all.events, 300U);
  EXPECT_NEAR(all.cross_section.value, 3.37, 0.1);  // the PDG's per cent of Z → μμ
}

TEST(LheInMemory, GivesTheFilesEventsWhenMerged) {
  auto sample = hard_events("process = dy \n matching = lo", 150);
  for (LheEvent& hard : hard_events("process = z-jet \n decay.z = e \n pt_range = 20:", 100)) {
    // This mark takes the parton out of the matching.
    if (sample.size() % 2 == 0) hard.tags = "<scales pt_clust_4=\"13000\"></scales>\n";
    sample.push_back(hard);
  }
  LheRun run{{2212, 2212}, {6500, 6500}, {100, 0}, -4, 0, {"low", "high"}};
  run.header = "1 = ickkw\n20 = xqcut\n5 = maxjetflavor";
  const Statistics all = expect_those_of_the_file(run, sample, sample.size(), "level = parton");
  EXPECT_GT(all.counts[Count::events_vetoed], 10U);
  EXPECT_NEAR(all.cross_section.value, 100 * static_cast<double>(all.events) / 250, 1e-9);
}

TEST(LheInMemory, FollowsAVetoInItsCrossSection) {
  const auto sample = hard_events("process = ee-zh \n decay.stable = 23,25", 1000);
  const auto z_is_visible = [](const Event& hard) {
    return std::ranges::none_of(hard.particles, [&](const Particle& one) {
      return pdg::is_neutrino(one.id) && hard[one.mother].id == pdg::z_boson &&
             hard[one.mother].mother == 0;
    });
  };
  const auto [value, error] = expect_those_of_the_file(at_240_gev, sample, 100, "level = parton",
                                                       {.veto_hard = z_is_visible})
                                  .cross_section;
  EXPECT_TRUE(agrees(value, error, 20.0, 0.5));  // the PDG's per cent of Z → νν
  EXPECT_LT(error, 1.5);
}

TEST(LheInMemory, TakesItsCrossSectionFromAllWeightsIfNoneIsStated) {
  auto sample = hard_events("process = ee-zh", 200);
  for (std::size_t i = 0; i < sample.size(); ++i) sample[i].weight = static_cast<double>(i + 1);
  LheRun run = at_240_gev;
  run.cross_section = {};
  std::vector<Warning> warnings;
  const LheGenerator generator(run, std::span(sample).first(1), "level = parton",
                               {.warn = [&](const Warning& text) { warnings.push_back(text); }});
  const auto make = [&](std::uint64_t first) {
    Event event;
    for (std::uint64_t number = first; number < sample.size(); number += 2)
      EXPECT_TRUE(generator.generate(number, sample[number], event));
  };
  auto other = std::async(std::launch::async, make, 1);
  make(0);
  other.get();
  EXPECT_TRUE(contains(warnings.at(0), "states no cross-section"));
  EXPECT_NEAR(generator.statistics().cross_section.value, 100.5, 1e-9);
}

TEST(LheInMemory, GivesABadEventTheFilesErrorAndGoesOn) {
  auto sample = hard_events("process = ee-zh \n decay.z = u \n decay.stable = 25", 110);
  const auto quark_of = [&](std::size_t number) -> LheParticle& {
    return *std::ranges::find(sample[number].particles, pdg::up, &LheParticle::id);
  };
  quark_of(101).p.x += 5;
  quark_of(102).p.e = std::numeric_limits<double>::quiet_NaN();
  quark_of(103).colours[0] = 999;
  quark_of(104).mothers = {77, 0};
  quark_of(105).p.z = 1e200;
  sample[106].particles.clear();
  sample[107].variations.pop_back();
  sample[108].weight = std::numeric_limits<double>::infinity();

  const ScratchFolder folder;
  LheFileGenerator file({folder.write("hard.lhe", file_of(at_240_gev, sample))},
                        "lhe.strict = true \n first_event = 100");
  const LheGenerator memory(at_240_gev, std::span(sample).first(100));
  Event expected;
  Event event;
  for (std::uint64_t number = 100; number < sample.size(); ++number) {
    const std::string of_file = error_of([&] { file.next(expected); });
    const std::string own =
        error_of([&] { return memory.generate(number, sample[number], event); });
    ASSERT_EQ(of_file.empty(), number == 100 || number == 109) << number;
    if (of_file.empty()) {
      EXPECT_TRUE(bits_of(event) == bits_of(expected));
    } else {
      EXPECT_EQ(own, "the sample in memory" + of_file.substr(of_file.find(": event")));
    }
  }
  EXPECT_EQ(memory.statistics().counts[Count::events_skipped], 8U);
}

TEST(LheFile, SkipsABadEventWithAWarningAtTheEnd) {
  auto sample = hard_events("process = ee-zh", 20);
  sample[7].particles.pop_back();
  const ScratchFolder folder;
  std::string warnings;
  LheFileGenerator file({folder.write("hard.lhe", file_of(at_240_gev, sample))}, "shard = 0/2",
                        {.warn = [&](const Warning& text) { warnings += text; }});
  std::vector<std::uint64_t> numbers;
  for (Event event; file.next(event);) numbers.push_back(event.info.number);
  EXPECT_EQ(numbers, (std::vector<std::uint64_t>{0, 1, 2, 3, 4, 5, 6, 8, 9}));
  EXPECT_TRUE(contains(warnings, "event 7: "));
}

TEST(LheInMemory, RefusesABadRun) {
  const auto sample = hard_events("process = ee-zh", 1);
  EXPECT_TRUE(
      contains(error_of([&] { return LheGenerator({}, sample); }), "the beams are 0 and 0"));
  EXPECT_TRUE(contains(error_of([&] { return LheGenerator(at_240_gev, {}); }), "preview is empty"));
  EXPECT_TRUE(contains(error_of([&] { return LheGenerator(at_240_gev, sample, "energy = 200"); }),
                       "cannot change"));
}

}  // namespace
}  // namespace qtilde::test
