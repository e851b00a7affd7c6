#include "qtilde/python/given_events.hpp"

#include <nanobind/stl/array.h>

#include <utility>

#include "qtilde/io/lhe/accord_text.hpp"
#include "qtilde/library/hadron_stages.hpp"
#include "qtilde/python/bindings.hpp"
#include "qtilde/python/column_sink.hpp"

namespace qtilde {
namespace {

/// A row for each event or particle, with the columns that _given.py lists.
using Table = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
/// For each event: how many particles it and all before it have.
using Ends = nb::ndarray<const std::int64_t, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

/// Reads a row's columns in turn.
class Row {
 public:
  Row(const Table& table, std::size_t row) : next_(table.data() + row * table.shape(1)) {}

  double real() { return *next_++; }
  Vec4 vector() { return {real(), real(), real(), real()}; }
  /// Python has checked that it is whole and fits.
  template <class Integer = int>
  Integer integer() {
    return static_cast<Integer>(real());
  }

 private:
  const double* next_;
};

LheParticle to_lhe_particle(Row row) {
  return {.id = row.integer(),
          .status = LheStatus{row.integer()},
          .mothers = {row.integer(), row.integer()},
          .colours = {row.integer(), row.integer()},
          .p = row.vector(),
          .mass = row.real(),
          .lifetime = row.real(),
          .helicity = row.integer<std::int8_t>()};
}

void construct_text(HardEventText* sample, const LheRun& run, const Table& events, const Ends& ends,
                    const Table& particles, const std::vector<std::string>& attributes,
                    const std::vector<std::string>& tags) {
  LheTextBuilder text(run);
  LheEvent event;
  for (std::size_t i = 0, k = 0; i < events.shape(0); ++i) {
    Row row(events, i);
    event = {.weight = row.real(),
             .scale = row.real(),
             .process_id = row.integer(),
             .alpha_em = row.real(),
             .alpha_s = row.real(),
             .attributes = attributes.empty() ? "" : attributes[i],
             .tags = tags.empty() ? "" : tags[i]};
    constexpr std::size_t fixed_columns = 5;
    event.variations.resize(events.shape(1) - fixed_columns);
    for (double& weight : event.variations) weight = row.real();
    for (; std::cmp_less(k, ends(i)); ++k)
      event.particles.push_back(to_lhe_particle({particles, k}));
    text.add(event);
  }
  new (sample) HardEventText{std::make_shared<LheInMemory>(LheInMemory{text.finish()})};
}

void construct_run(LheRun* run, std::array<int, 2> beams, std::array<double, 2> energies,
                   std::array<double, 2> cross_section, int weight_strategy, int pdf_id,
                   const std::vector<std::string>& weight_names, const std::string& header) {
  new (run)
      LheRun{beams,        energies, {cross_section[0], cross_section[1]}, weight_strategy, pdf_id,
             weight_names, header};
}

void add_given_particle(Row row, Event& event) {
  const Index i = event.add({.p = row.vector(),
                             .mass = row.real(),
                             .id = row.integer(),
                             .helicity = row.integer<std::int8_t>(),
                             .colour = row.integer<Colour>(),
                             .anticolour = row.integer<Colour>()});
  const Vec4 at = row.vector();
  if (at.x != 0 || at.y != 0 || at.z != 0 || at.e != 0) event[i].origin = event.add_position(at);
}

nb::tuple stage_columns(const HadronStages& stages, bool takes_partons, std::uint64_t first,
                        const Table& weights, const Ends& ends, const Table& particles,
                        Record record) {
  const std::uint64_t count = ends.shape(0);
  ColumnSink sink(stages.info(), record, {{first, first + count}, count, 1});
  interruptibly([&](const Monitor& monitor) {
    const std::unique_ptr<Sink::Block> block = sink.make_block();
    const Totals none;
    Crossing crossing;
    Event& event = crossing.hard;
    for (std::size_t i = 0, k = 0; i < count && monitor(none) == Verdict::proceed; ++i) {
      event.clear();
      event.info.weight = Row(weights, i).real();
      for (; std::cmp_less(k, ends(i)); ++k) add_given_particle({particles, k}, event);
      takes_partons ? stages.hadronize(first + i, event, event)
                    : stages.decay(first + i, event, event);
      block->add(crossing);
    }
    block->commit();
  });
  return to_tuple(sink.columns());
}

void construct_stages(HadronStages* stages, const std::vector<AssignmentTuple>& settings,
                      const nb::callable& warn) {
  new (stages)
      HadronStages(from_tuples(settings), [&](const Warning& text) { warn(to_str(text)); });
}

}  // namespace

void bind_given_events(nb::module_& module) {
  nb::class_<LheRun>(module, "LheRun").def("__init__", construct_run);
  nb::class_<HardEventText>(module, "HardEventText").def("__init__", construct_text);
  nb::class_<HadronStages>(module, "HadronStages")
      .def("__init__", construct_stages)
      .def("columns", stage_columns, Guarded());
}

}  // namespace qtilde
