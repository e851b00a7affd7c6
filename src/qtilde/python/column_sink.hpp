// Events as flat columns, which the Python package wraps in an Awkward array without a copy.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "qtilde/io/events/columns.hpp"
#include "qtilde/python/bindings.hpp"
#include "qtilde/run/threads/schedule.hpp"
#include "qtilde/run/threads/sink.hpp"

namespace qtilde {

struct EventColumns {
  /// One of the table's columns.
  struct Field {
    std::string rows;  ///< "event", "particle", "vertex", "jet", or "jet lists" for what makes
                       ///< lists of them
    ColumnName name;
    std::string type;  ///< NumPy's code
    Column<std::uint8_t> bytes{};
  };

  explicit EventColumns(const ColumnTable& table);

  std::vector<Field> fields;
  std::size_t first_jet_field = 0;
  Column<std::int64_t> end;     ///< for each event: how many particles it and all before it have
  Column<std::int64_t> origin;  ///< for each particle: an index into the vertices of all events
  std::int64_t particles = 0;
  std::int64_t vertices = 0;
};

/// The fields, then the ends of the events and the origins of the particles. It takes their memory.
nb::tuple to_tuple(EventColumns& all);

/// The workers sort their blocks into columns, and a commit only copies them. A single worker
/// fills the run's columns itself.
class ColumnSink final : public Sink {
 public:
  /// `run` must outlive it.
  ColumnSink(const RunInfo& run, Record record, const Schedule& schedule)
      : table_(run, record),
        events_(schedule.events.size()),
        is_alone_(schedule.threads == 1),
        columns_(table_) {}

  std::unique_ptr<Block> make_block() override;
  EventColumns& columns() { return columns_; }

 private:
  ColumnTable table_;
  std::uint64_t events_;
  bool is_alone_;
  EventColumns columns_;
};

}  // namespace qtilde
