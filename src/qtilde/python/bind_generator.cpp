#include <fmt/format.h>

#include <mutex>
#include <set>

#include "qtilde/library/lhe_progress.hpp"
#include "qtilde/python/bindings.hpp"
#include "qtilde/python/column_sink.hpp"
#include "qtilde/python/given_events.hpp"
#include "qtilde/python/vetoes.hpp"
#include "qtilde/run/sources/generated_events.hpp"
#include "qtilde/run/sources/lhe_input.hpp"

namespace qtilde {
namespace {

/// Makes any range of a run's events as columns. Python threads may share one.
class ColumnGenerator {
 public:
  ColumnGenerator(const Settings& settings, const PythonVetoes& vetoes)
      : hooks_(hooks_of(vetoes)), settings_(settings) {
    auto source = without_gil([&] { return std::make_unique<GeneratedEvents>(settings, hooks_); });
    generator_ = &source->generator();
    source_ = std::move(source);
    info_ = source_->info();
  }

  ColumnGenerator(const std::vector<std::string>& files,
                  const std::vector<AssignmentTuple>& options, const PythonVetoes& vetoes)
      : ColumnGenerator(
            [files] {
              return std::make_unique<LheReader>(LineReader(files.at(0)),
                                                 std::vector(files.begin() + 1, files.end()));
            },
            options, hooks_of(vetoes)) {}

  ColumnGenerator(const HardEventText& sample, const std::vector<AssignmentTuple>& options,
                  const PythonVetoes& vetoes)
      : ColumnGenerator([sample] { return std::make_unique<LheReader>(sample.text); }, options,
                        hooks_of(vetoes)) {}

  /// As `to_tuple` gives them.
  nb::tuple columns(std::uint64_t first, std::uint64_t count, Record record) {
    const Schedule plan = schedule(first, count);
    ColumnSink sink(info_, record, plan);
    interruptibly([&](const Monitor& monitor) {
      Totals totals;
      generator_ != nullptr ? pump(plan, sink, totals, monitor) : pump_files(plan, sink, monitor);
    });
    return to_tuple(sink.columns());
  }

  const Settings& settings() const { return settings_; }

  /// The members of Statistics in their order, with the counts by name.
  nb::tuple statistics() {
    const auto [total, events, sum, squares, tally] = without_gil([&] {
      const std::lock_guard lock(mutex_);
      return generator_ != nullptr ? generator_->statistics() : statistics_of(*source_, totals_);
    });
    nb::dict counts;
    for (std::size_t i = 0; i < count_names.size(); ++i)
      counts[to_str(count_names[i])] = tally.counts[i];
    return nb::make_tuple(std::pair(total.value, total.error), events, sum, squares, counts);
  }

  /// Those that have not been taken yet.
  nb::list take_warnings() {
    const std::unique_lock lock = without_gil([&] { return std::unique_lock(mutex_); });
    nb::list fresh;
    for (const std::string& warning :
         totals_.attempts() > 0 ? source_->closing_warnings(totals_) : source_->warnings()) {
      if (noted_.insert(warning).second) fresh.append(to_str(warning));
    }
    return fresh;
  }

 private:
  using OpenReader = std::function<std::unique_ptr<LheReader>()>;

  ColumnGenerator(OpenReader open, const std::vector<AssignmentTuple>& options, Hooks hooks)
      : open_(std::move(open)), options_(from_tuples(options)), hooks_(std::move(hooks)) {
    options_.push_back({"output", {}});  // those of a card are for the command
    settings_ = without_gil([&] { return open_files(); });
    info_ = source_->info();
  }

  Schedule schedule(std::uint64_t first, std::uint64_t count) const {
    Settings slice = settings_;
    slice.run.first_event = first;
    slice.run.events = count;
    slice.run.shard = {};
    return schedule_of(slice);
  }

  void pump(const Schedule& schedule, Sink& sink, Totals& totals, const Monitor& monitor) const
      try {
    pump_events(*source_, std::array{&sink}, schedule, totals, monitor);
  } catch (const FailedEvent& failure) {
    throw EventError(fmt::format(
        "event {0} of seed {1} failed: {2}\nTo replay it alone, call events(1, first={0}).",
        failure.number, settings_.seed, failure.what()));
  }

  Settings open_files() {
    LheInput input(open_(), options_);
    source_ = input.open_source(hooks_);
    totals_ = {};
    return input.settings();
  }

  /// Files are read forwards, and opened again for an earlier event.
  void pump_files(const Schedule& schedule, Sink& sink, const Monitor& monitor) {
    const std::lock_guard lock(mutex_);
    if (schedule.events.begin < next_) open_files();
    next_ = until_the_end;  // if it is interrupted
    pump(schedule, sink, totals_, monitor);
    next_ = schedule.events.end;
  }

  OpenReader open_;
  std::vector<Assignment> options_;
  Hooks hooks_;
  Settings settings_;
  std::unique_ptr<EventSource> source_;
  const Generator* generator_ = nullptr;  ///< within the source, unless that reads hard events
  RunInfo info_;

  std::mutex mutex_;  ///< for what follows, and for the source of files
  std::uint64_t next_ = 0;
  Totals totals_;
  std::set<std::string> noted_;
};

}  // namespace

void bind_generator(nb::module_& module) {
  nb::enum_<Record>(module, "Record")
      .value("history", Record::history)
      .value("final", Record::final)
      .value("vertices", Record::vertices);
  using Options = std::vector<AssignmentTuple>;
  nb::class_<ColumnGenerator>(module, "Generator")
      .def(nb::init<const Settings&, const PythonVetoes&>(), Guarded())
      .def(nb::init<const std::vector<std::string>&, const Options&, const PythonVetoes&>(),
           Guarded())
      .def(nb::init<const HardEventText&, const Options&, const PythonVetoes&>(), Guarded())
      .def("settings", &ColumnGenerator::settings)
      .def("columns", &ColumnGenerator::columns, Guarded())
      .def("statistics", &ColumnGenerator::statistics, Guarded())
      .def("take_warnings", &ColumnGenerator::take_warnings, Guarded());
}

}  // namespace qtilde
