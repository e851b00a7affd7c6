// The time of an event through the library and through the command's own loop, and that of
// HepmcConverter beside what the HepMC3 library takes to hold the same event. The argument is an
// LHE file, whose events are also timed from memory.
#include <HepMC3/Data/GenEventData.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <functional>

#include "qtilde/hepmc3.hpp"
#include "qtilde/io/lhe/fields.hpp"
#include "qtilde/qtilde.hpp"
#include "qtilde/run/sources/generated_events.hpp"
#include "qtilde/run/sources/lhe_input.hpp"
#include "qtilde/run/threads/pipeline.hpp"

namespace {

using namespace qtilde;
using Work = std::function<void()>;
/// Sets up, and returns what is to be timed.
using Contender = std::function<Work()>;

/// In µs of CPU time for an event: the best of rounds in which they take turns.
std::vector<double> race(std::uint64_t events, const std::vector<Contender>& contenders) {
  std::vector<double> best(contenders.size(), 1e99);
  for (int round = 0; round < 5; ++round) {
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      const Work work = contenders[i]();
      const std::clock_t start = std::clock();
      work();
      const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
      best[i] = std::min(best[i], 1e6 * seconds / static_cast<double>(events));
    }
  }
  return best;
}

Work as_the_command(const std::shared_ptr<EventSource>& source, const Settings& settings) {
  return [source, schedule = schedule_of(settings)] {
    Totals totals;
    pump_events(*source, {}, schedule, totals, {});
  };
}

void time_process(const std::string& process, std::uint64_t events) {
  const Settings settings =
      from_card(fmt::format("process = {}\nthreads = 1\nevents = {}", process, events));
  const auto source = std::make_shared<GeneratedEvents>(settings);
  const Generator& generator = source->generator();
  Generator::Workspace workspace;
  Event event;
  const auto by_library = [&] {
    for (std::uint64_t number = 0; number < events; ++number)
      generator.generate(number, event, workspace);
  };
  const auto made =
      race(events, {[&] { return as_the_command(source, settings); }, [&] { return by_library; }});
  fmt::print("{:8} command {:.2f} µs, library {:.2f} µs, ratio {:.3f}\n", process, made[0], made[1],
             made[1] / made[0]);

  constexpr std::size_t converted = 300;
  RunInfo run = generator.info();
  const HepmcConverter history(run);
  run.hepmc_has_history = false;
  const HepmcConverter final(run);
  std::vector<Event> sample(converted);
  std::vector<HepMC3::GenEventData> graphs(converted);
  HepMC3::GenEvent out;
  for (std::size_t i = 0; i < converted; ++i) {
    generator.generate(i, sample[i], workspace);
    history.convert(sample[i], out);
    out.write_data(graphs[i]);
  }
  const auto each = [](const auto& all, auto work) -> Contender {
    return [&all, work] { return [&all, work] { std::ranges::for_each(all, work); }; };
  };
  const auto times =
      race(converted, {each(sample, [&](const Event& one) { history.convert(one, out); }),
                       each(graphs, [&](const auto& one) { out.read_data(one); }),
                       each(sample, [&](const Event& one) { final.convert(one, out); })});
  fmt::print("{:8} converter {:.1f} µs, HepMC3's read_data {:.1f} µs, final particles {:.1f} µs\n",
             "", times[0], times[1], times[2]);
}

LheEvent numbers_of(const LheBlock& block) {
  LheLines lines(block.body(0), 1);
  LheFields first = lines.next("");
  LheEvent event{.particles = std::vector<LheParticle>(first.integer(""))};
  event.process_id = first.integer("");
  event.weight = first.real("");
  event.scale = first.real("");
  for (LheParticle& particle : event.particles) {
    LheFields line = lines.next("");
    particle = {line.integer(""),
                LheStatus{line.integer("")},
                {line.integer(""), line.integer("")},
                {line.integer(""), line.integer("")},
                {line.real(""), line.real(""), line.real(""), line.real("")},
                line.real("")};
  }
  event.attributes = block.whole(0).substr(0, block.whole(0).find('>'));
  event.tags = lines.rest();
  return event;
}

void time_file(const std::string& path) {
  const std::string text = read_text(path);
  LheReader reader(LineReader(text, path));
  const RunInfo& info = reader.header().run;
  const LheRun run{.beams = {info.beam1, info.beam2},
                   .energies = {info.energy / 2, info.energy / 2},
                   .cross_section = info.cross_section,
                   .header = text.substr(0, text.find("<init>"))};
  std::vector<LheEvent> sample;
  for (LheBlock block; reader.read(block, 1);) sample.push_back(numbers_of(block));
  Event event;
  const Contender by_command = [&] {
    LheInput input(LineReader(path), {}, parse_card("threads = 1", "card"));
    const std::shared_ptr<EventSource> source = input.open_source();
    return as_the_command(source, input.settings());
  };
  const Contender from_file = [&] {
    return [&, generator = std::make_shared<LheFileGenerator>(std::vector{path})] {
      while (generator->next(event)) continue;
    };
  };
  const Contender from_memory = [&] {
    return [&, generator = std::make_shared<LheGenerator>(run, sample)] {
      for (std::size_t i = 0; i < sample.size(); ++i)
        static_cast<void>(generator->generate(i, sample[i], event));
    };
  };
  const auto times = race(sample.size(), {by_command, from_file, from_memory});
  fmt::print("{}: command {:.2f} µs, ratio {:.3f} from the file and {:.3f} from memory\n", path,
             times[0], times[1] / times[0], times[2] / times[0]);
}

}  // namespace

int main(int count, char** words) try {
  if (count > 1) {
    time_file(words[1]);
    return 0;
  }
  for (const auto& [process, events] :
       {std::pair{"ee", 30'000}, {"dy", 3000}, {"minbias", 8000}, {"tt", 1500}})
    time_process(process, events);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
