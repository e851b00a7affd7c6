// What a framework expects of a library in its process.
#include <gtest/gtest.h>

#include <csignal>
#include <filesystem>
#include <locale>
#include <thread>

#include "library/records.hpp"

namespace qtilde::test {
namespace {

std::vector<std::uint64_t> last_event_of(const std::string& card, std::uint64_t events) {
  const Generator generator(from_card(card));
  Generator::Workspace workspace;
  Event event;
  std::vector<Event> pileup;
  for (std::uint64_t number = 0; number < events; ++number)
    generator.generate(number, event, pileup, workspace);
  return bits_of(event);
}

TEST(Guest, StartsNoThreadForTheTrialsOfAFilter) {
  const auto threads = [] {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  };
  if (!std::filesystem::exists("/proc/self/task")) GTEST_SKIP() << "the threads cannot be counted";
  const auto most_while = [&](const std::string& card) {
    std::ptrdiff_t most = 0;
    std::jthread watcher([&](const std::stop_token& stop) {
      for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(1)))
        most = std::max(most, threads());
    });
    last_event_of("process = ee \n require = B_s0 \n filter.trials = 20k \n" + card, 1);
    watcher = {};
    return most - 1;
  };
  const std::ptrdiff_t before = threads();
  EXPECT_EQ(most_while(""), before);
  EXPECT_GT(most_while("threads = 2"), before);
}

TEST(Guest, PrintsNothingAndHandlesNoSignal) {
  const auto handlers = [] {
    std::vector<void (*)(int)> all;
    for (int number = 1; number < SIGSYS; ++number) {
      struct sigaction action{};
      sigaction(number, nullptr, &action);
      all.push_back(action.sa_handler);
    }
    return all;
  };
  const auto before = handlers();
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  last_event_of("process = dy \n energy = 500 \n ew.mh = 120", 10);
  EXPECT_EQ(testing::internal::GetCapturedStderr() + testing::internal::GetCapturedStdout(), "");
  EXPECT_EQ(handlers(), before);
}

TEST(Guest, ReadsAndWritesNumbersAlikeInAnyLocale) {
  struct German : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const std::string card =
      "process = dy \n pdf = tests/reference/pdf/CT18NLO \n mass_range = [60.5, 120.25] \n mur = "
      "1.125";
  const auto outcome = [&] { return std::pair(to_card(from_card(card)), last_event_of(card, 2)); };
  const std::locale former = std::locale::global({std::locale::classic(), new German});
  decltype(outcome()) abroad;
  EXPECT_NO_THROW(abroad = outcome());
  std::locale::global(former);
  EXPECT_EQ(abroad, outcome());
}

}  // namespace
}  // namespace qtilde::test
