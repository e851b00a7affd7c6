#include "qtilde/python/column_sink.hpp"

#include <fmt/format.h>

#include <type_traits>
#include <utility>

namespace qtilde {
namespace {

template <class Number>
std::string numpy_code() {
  if (std::is_same_v<Number, bool>) return "?";
  const char kind = std::is_floating_point_v<Number> ? 'f' : (std::is_signed_v<Number> ? 'i' : 'u');
  return fmt::format("{}{}", kind, sizeof(Number));
}

template <class Row>
auto declare_in(std::vector<EventColumns::Field>& fields, const char* rows) {
  return [&fields, rows]<class ValueOf>(ColumnName name, ValueOf) {
    fields.push_back({rows, name, numpy_code<std::invoke_result_t<ValueOf, const Row&>>()});
  };
}

/// Room for `count` numbers in a column of that type.
template <class Number>
Number* extend_as(EventColumns::Field& field, std::size_t count) {
  return reinterpret_cast<Number*>(field.bytes.extend(count * sizeof(Number)));
}

class ColumnBlock final : public Sink::Block {
 public:
  ColumnBlock(const ColumnTable& table, std::uint64_t events, EventColumns& all, bool is_alone)
      : table_(&table),
        events_(static_cast<double>(events)),
        all_(&all),
        own_(table),
        out_(is_alone ? &all : &own_) {}

  void add(const Crossing& crossing) override {
    const Event& hard = crossing.hard;
    table_->check_weights(hard);
    EventColumns::Field* field = out_->fields.data();
    table_->for_event([&](ColumnName, auto value_of) {
      *extend_as<decltype(value_of(hard))>(*field++, 1) = value_of(hard);
    });
    ColumnTable::Place place;
    for (; std::cmp_less(place.collision, crossing.collisions()); ++place.collision) {
      add_particles(crossing.collision(place.collision), place, field);
      place.first_particle += static_cast<Index>(chosen_.size());
    }
    out_->end.add(out_->particles += place.first_particle);
    if (table_->has_jets()) add_jets(crossing, &out_->fields[out_->first_jet_field]);
  }

  void commit() override {
    for (std::int64_t& end : own_.end) end += all_->particles;
    for (std::int64_t& origin : own_.origin) origin += all_->vertices;
    all_->particles += std::exchange(own_.particles, 0);
    all_->vertices += std::exchange(own_.vertices, 0);
    // Room for the whole run at the rate so far, so that a column is seldom moved.
    const std::size_t so_far = std::max<std::size_t>(1, all_->end.size() + own_.end.size());
    const auto move = [growth = events_ / static_cast<double>(so_far)](auto& from, auto& to) {
      const double expected = growth * static_cast<double>(to.size() + from.size());
      if (expected > static_cast<double>(to.capacity()))
        to.reserve(static_cast<std::size_t>(1.2 * expected));
      to.append(from.begin(), from.size());
      from.clear();
    };
    for (std::size_t i = 0; i < own_.fields.size(); ++i)
      move(own_.fields[i].bytes, all_->fields[i].bytes);
    move(own_.end, all_->end);
    move(own_.origin, all_->origin);
  }

 private:
  void add_particles(const Event& event, ColumnTable::Place place, EventColumns::Field* field) {
    table_->choose(event, chosen_);
    table_->for_particle(place, [&](ColumnName, auto value_of) {
      auto* out = extend_as<decltype(value_of(Particle{}))>(*field++, chosen_.size());
      for (const Particle* particle : chosen_) *out++ = value_of(*particle);
    });
    if (!table_->has_vertices()) return;
    table_->for_vertex([&](ColumnName, auto value_of) {
      auto* out = extend_as<double>(*field++, event.positions.size());
      for (const Vec4& position : event.positions) *out++ = value_of(position);
    });
    std::int64_t* origin = out_->origin.extend(chosen_.size());
    for (const Particle* particle : chosen_) *origin++ = out_->vertices + particle->origin;
    out_->vertices += std::ssize(event.positions);
  }

  void add_jets(const Crossing& crossing, EventColumns::Field* field) {
    const std::vector<Jet>& jets = crossing.jets;
    table_->for_jet([&](ColumnName, auto value_of) {
      std::ranges::transform(jets, extend_as<decltype(value_of(Jet{}))>(*field++, jets.size()),
                             value_of);
    });
    *extend_as<std::int64_t>(field[0], 1) = std::ssize(jets);
    for (const Jet& jet : jets)
      *extend_as<std::int64_t>(field[1], 1) = std::ssize(jet.constituents);
    rows_.clear();
    table_->add_constituents(crossing, rows_);
    std::ranges::copy(rows_, extend_as<std::int32_t>(field[2], rows_.size()));
  }

  const ColumnTable* table_;
  double events_;
  EventColumns* all_;
  EventColumns own_;
  EventColumns* out_;  ///< where the events go
  std::vector<const Particle*> chosen_;
  std::vector<std::int32_t> rows_;
};

}  // namespace

EventColumns::EventColumns(const ColumnTable& table) {
  table.for_event(declare_in<Event>(fields, "event"));
  table.for_particle({}, declare_in<Particle>(fields, "particle"));
  table.for_vertex(declare_in<Vec4>(fields, "vertex"));
  first_jet_field = fields.size();
  table.for_jet(declare_in<Jet>(fields, "jet"));
  if (!table.has_jets()) return;
  for (const auto& [name, type] :
       {std::pair{"counts", "i8"}, {"sizes", "i8"}, {"constituents", "i4"}})
    fields.push_back({"jet lists", {name}, type});
}

nb::tuple to_tuple(EventColumns& all) {
  nb::list fields;
  for (auto& [rows, name, type, bytes] : all.fields)
    fields.append(
        nb::make_tuple(rows, to_str(name.group), to_str(name.field), type, to_numpy(bytes)));
  return nb::make_tuple(fields, to_numpy(all.end), to_numpy(all.origin));
}

std::unique_ptr<Sink::Block> ColumnSink::make_block() {
  return std::make_unique<ColumnBlock>(table_, events_, columns_, is_alone_);
}

}  // namespace qtilde
