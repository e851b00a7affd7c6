// No invalid operation, division by zero or overflow: frameworks let the processor trap them.
#include <gtest/gtest.h>

#include <cfenv>
#include <csignal>
#include <cstdlib>
#include <limits>

#include "io/lhe/sample_file.hpp"
#include "io/scratch_folder.hpp"
#include "library/records.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/hepmc3.hpp"

namespace qtilde::test {
namespace {

/// In a new process, as the instruction set is chosen once. A processor that lacks it takes the
/// next.
template <class Work>
void expect_no_trap(const std::string& instructions, const Work& work) {
#ifdef __clang__
  GTEST_SKIP() << "Clang may move a division before its guard";
#endif
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto with_traps = [&] {
    setenv("QTILDE_INSTRUCTIONS", instructions.c_str(), 1);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    work();
    std::_Exit(0);
  };
  EXPECT_EXIT(with_traps(), testing::ExitedWithCode(0), "");
}

void run_card(const std::string& card, std::uint64_t events) {
  const Generator generator(from_card(card), {.warn = [](const Warning&) {}});
  Generator::Workspace workspace;
  Event event;
  std::vector<Event> pileup;
  for (std::uint64_t number = 0; number < events; ++number)
    generator.generate(number, event, pileup, workspace);
  HepMC3::GenEvent converted;
  HepmcConverter(generator.info()).convert(event, converted);
  generator.statistics();
}

const auto instruction_sets = testing::Values("baseline", "avx2", "avx512");

using Traps = testing::TestWithParam<std::string>;

TEST_P(Traps, SpringInNoCommonRun) {
  expect_no_trap(GetParam(), [] {
    run_card("process = ee", 1000);
    run_card("process = dy", 100);
  });
}

INSTANTIATE_TEST_SUITE_P(Each, Traps, instruction_sets);

TEST(Trap, SpringOnADivisionByZero) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto divide = [] {
    std::signal(SIGFPE, SIG_DFL);  // a sanitizer has its own handler
    feenableexcept(FE_DIVBYZERO);
    volatile double zero = 0;
    zero = 1 / zero;
  };
  EXPECT_EXIT(divide(), testing::KilledBySignal(SIGFPE), "");
}

TEST(Trap, SpringOnNoEventOfTheCallerGoodOrBad) {
  const std::string text = foreign_lhe;
  expect_no_trap("", [&] {
    const ScratchFolder folder;
    Event event;
    LheFileGenerator file({folder.write("in.lhe", text)});
    while (file.next(event)) file.statistics();

    using enum LheStatus;
    const LheEvent good{{{11, incoming, {}, {}, {0, 0, 50, 50}},
                         {-11, incoming, {}, {}, {0, 0, -50, 50}},
                         {1, final, {1, 2}, {1, 0}, {50, 0, 0, 50}},
                         {-1, final, {1, 2}, {0, 1}, {-50, 0, 0, 50}}}};
    const LheGenerator memory({{11, -11}, {50, 50}}, std::array{good});
    const HadronStages stages;
    using Limits = std::numeric_limits<double>;
    for (const double x : {50.0, 0.0, 1e300, Limits::infinity(), Limits::quiet_NaN()}) {
      LheEvent hard = good;
      hard.particles[2].p.x = x;
      error_of([&] { return memory.generate(0, hard, event); });
      event.clear();
      event.add({.p = {x}, .id = 511});
      error_of([&] { stages.decay(0, event, event); });
    }
    memory.statistics();
  });
}

using SlowTraps = testing::TestWithParam<std::tuple<std::string, std::string>>;

TEST_P(SlowTraps, SpringInNoEvent) {
  const auto& [instructions, card] = GetParam();
  expect_no_trap(instructions, [&text = card] { run_card(text, 100'000); });
}

std::vector<std::string> cards_of_all_processes() {
  std::vector<std::string> cards;
  for (const ProcessKind& kind : process_table())
    cards.push_back("process = " + std::string(kind.name));
  return cards;
}

INSTANTIATE_TEST_SUITE_P(Processes, SlowTraps,
                         testing::Combine(instruction_sets,
                                          testing::ValuesIn(cards_of_all_processes())));

INSTANTIATE_TEST_SUITE_P(
    Options, SlowTraps,
    testing::Combine(
        instruction_sets,
        testing::Values(
            "process = ee \n isr = on \n matching = powheg \n variations = scales,shower",
            "process = ee \n matching = positive \n require = B_s0",
            "process = ee-ll \n lepton = tau \n isr = on",
            "process = dy \n lepton = tau \n matching = powheg \n variations = scales,shower",
            "process = w+ \n pileup = 1 \n jets = 0.4",
            "process = gun \n gun.particle = g \n gun.momentum = 2:200",
            "process = gun \n gun.particle = B0 \n gun.momentum = 0")));

}  // namespace
}  // namespace qtilde::test
