#include <gtest/gtest.h>

#include <future>
#include <stdexcept>

#include "library/records.hpp"
#include "support/statistics.hpp"

namespace qtilde::test {
namespace {

Statistics statistics_after(const Generator& generator, std::uint64_t events) {
  Generator::Workspace workspace;
  Event event;
  for (std::uint64_t number = 0; number < events; ++number)
    generator.generate(number, event, workspace);
  return generator.statistics();
}

bool lacks_b_quark(const Event& event) { return !holds(event, pdg::bottom); }

TEST(Veto, LeavesTheCrossSectionOfWhatItKeeps) {
  const double of_b = Generator(from_card("process = ee \n flavours = b \n level = hard"))
                          .info()
                          .cross_section.value;
  // A gluon that splits would add b quarks at the later stages.
  const auto lacks_primary_b = [](const Event& event) {
    return std::ranges::none_of(event.particles, [&](const Particle& one) {
      return one.id == pdg::bottom && event[one.mother].status == Status::boson;
    });
  };
  for (const Hooks& hooks :
       {Hooks{.veto_hard = lacks_b_quark}, Hooks{.veto_showered = lacks_primary_b},
        Hooks{.veto_whole = lacks_primary_b}}) {
    const Generator generator(from_card("process = ee \n level = parton"), hooks);
    const Statistics all = statistics_after(generator, 3000);
    EXPECT_TRUE(agrees(all.cross_section.value, all.cross_section.error, of_b));
    EXPECT_LT(all.cross_section.error, 0.03 * of_b);
    EXPECT_GT(all.counts[Count::events_vetoed], 3 * all.events);
  }
}

TEST(Veto, GoesWithAFilterWhoseTrialsItDoesNotSee) {
  int calls = 0;
  const auto goes_backward = [&](const Event& hard) {
    ++calls;
    return std::ranges::find(hard.particles, pdg::bottom, &Particle::id)->p.x < 0;
  };
  const Generator generator(
      from_card("process = ee \n flavours = b \n require = B_s0 \n filter.trials = 4000"),
      {.veto_hard = goes_backward});
  EXPECT_EQ(calls, 0);
  const auto [value, error] = statistics_after(generator, 1000).cross_section;
  const Estimate filtered = generator.info().cross_section;
  EXPECT_TRUE(agrees(value, std::hypot(error, filtered.error / 2), filtered.value / 2));
}

TEST(Veto, SeesItsStageInTheLaboratoryAndChangesNoEventThatItKeeps) {
  const Settings settings = from_card("process = ee-zh \n beam.energies = 180:80");
  Event hard;
  Event showered;
  Event whole;
  const auto copy_to = [](Event& copy) {
    return [&copy](const Event& event) {
      copy = event;
      return false;
    };
  };
  Generator::Workspace workspace;
  Event event;
  Generator(settings, {copy_to(hard), copy_to(showered), copy_to(whole)})
      .generate(3, event, workspace);
  EXPECT_LT(hard.size(), showered.size());
  EXPECT_GT(hard.size(), 7);  // both bosons have decayed
  EXPECT_TRUE(std::ranges::none_of(showered.particles, pdg::is_hadron, &Particle::id));
  for (const Event* seen : {&hard, &showered, &whole}) EXPECT_NEAR(seen->beam(0).p.e, 180, 1e-9);
  EXPECT_EQ(bits_of(whole), bits_of(event));
  Generator(settings).generate(3, event, workspace);
  EXPECT_EQ(bits_of(whole), bits_of(event));
}

TEST(Veto, MayThrowAndIsRefusedWhereItsStageIsMissing) {
  const auto fails_once = [](const Event& event) {
    return event.info.number == 0 ? throw std::logic_error("mine") : false;
  };
  const Generator generator(Settings{}, {.veto_showered = fails_once});
  Generator::Workspace workspace;
  Event event;
  Event expected;
  EXPECT_THROW(generator.generate(0, event, workspace), std::logic_error);
  generator.generate(1, event, workspace);
  Generator(Settings{}).generate(1, expected, workspace);
  EXPECT_EQ(bits_of(event), bits_of(expected));

  for (const char* card : {"process = ee \n level = hard", "process = gun"}) {
    EXPECT_TRUE(contains(
        error_of([&] {
          Generator(from_card(card), {.veto_showered = fails_once}).generate(1, event, workspace);
        }),
        "veto_showered: "));
  }
  const Generator barren(from_card("process = gun"), {.veto_hard = lacks_b_quark});
  EXPECT_TRUE(
      contains(error_of<EventError>([&] { barren.generate(0, event, workspace); }), "were vetoed"));
}

TEST(Statistics, AreSummedOverWorkspacesThatAreGone) {
  const Generator generator(Settings{}, {.veto_hard = lacks_b_quark});
  const auto make = [&](std::uint64_t first) {
    Generator::Workspace workspace;
    Event event;
    double sum = 0;
    for (std::uint64_t number = first; number < first + 200; ++number) {
      generator.generate(number, event, workspace);
      sum += event.info.weight;
    }
    return std::pair(sum, workspace.tally());
  };
  auto other = std::async(std::launch::async, make, 200);
  auto [sum, tally] = make(0);
  const auto [other_sum, other_tally] = other.get();
  const Statistics all = generator.statistics();
  EXPECT_EQ(all.events, 400U);
  EXPECT_NEAR(all.sum_weights, sum + other_sum, 1e-9 * sum);
  EXPECT_EQ(all.counts.counts, (tally += other_tally).counts);
}

TEST(Generator, KnowsItsCardAndWarnsThroughTheHandler) {
  const Settings settings = from_card("process = ee \n ew.mh = 120 \n hepmc.record = final");
  std::vector<Warning> warnings;
  const Generator generator(settings,
                            {.warn = [&](const Warning& text) { warnings.push_back(text); }});
  EXPECT_EQ(generator.info().card, to_card(settings));
  ASSERT_EQ(warnings.size(), 1U);
  EXPECT_TRUE(contains(warnings[0], "ew.mh has no effect"));
  EXPECT_EQ(generator.statistics().cross_section.value, generator.info().cross_section.value);
}

TEST(Generator, ChecksItsSettings) {
  Settings settings;
  settings.shower.pt_min = -1;
  EXPECT_TRUE(contains(error_of([&] { return Generator(settings); }), "shower.pt_min"));
}

TEST(Settings, TakeTheDefaultsOfANewProcess) {
  const auto card_of = [](const std::string& process) {
    return to_card(from_card("lepton = mu \n process = " + process));
  };
  for (const std::string process : {"w+", "dy,w-", "ee-ll"}) {
    Settings settings = default_settings(Process::dy);
    set_setting(settings, "lepton", "mu");
    set_setting(settings, "process", process);
    EXPECT_EQ(to_card(settings), card_of(process));
  }
  Settings assigned = default_settings(Process::dy);
  assigned.hard.lepton = Lepton::mu;
  assigned.hard.process = Process::w_plus;
  EXPECT_EQ(to_card(assigned), card_of("w+"));
  assigned.level = Level::hard;
  EXPECT_EQ(Generator(assigned).info().cross_section.value,
            Generator(from_card("process = w+ \n lepton = mu \n level = hard"))
                .info()
                .cross_section.value);
  set_setting(assigned, "mass_range", "66:116");
  EXPECT_EQ(get_setting(assigned, "mass_range"), "66:116");
}

}  // namespace
}  // namespace qtilde::test
