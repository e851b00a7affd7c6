#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "qtilde/io/events/event_writer.hpp"
#include "qtilde/text/number_format.hpp"

namespace qtilde {

/// HepMC3's ASCII format (arXiv:1912.08005). The library's own writer would take many times as long
/// as making the event.
class HepmcWriter final : public EventWriter {
 public:
  HepmcWriter(RunInfo run, const OutputParameters& parameters);

  std::string header() const override;
  void append(const Event& event, TextBuffer& text) override;
  std::string footer() const override;

 private:
  /// How a particle is tied into the graph.
  struct Link {
    /// What its line names as its origin: its mother (> 0), a listed vertex (< 0) or nothing.
    std::int32_t parent = 0;
    bool opens_vertex = false;  ///< a vertex line precedes it
    Index first_child = no_particle;
  };

  int link_history(const Event& event);
  char* write_head(char* out, const Event& event, int vertices, Index particles) const;
  char* write_vertex(char* out, const Event& event, Index first_child) const;
  char* write_particles(char* out, const Event& event) const;

  RunInfo run_;
  Record record_;
  FixedPoint momentum_;
  FixedPoint position_{6};  ///< nanometres
  std::size_t variations_ = 0;
  std::string cross_section_line_;
  std::vector<Link> links_;
  std::vector<Vec4> final_momenta_;  ///< rounded, by the particle's index
  Event reduced_;
};

}  // namespace qtilde
