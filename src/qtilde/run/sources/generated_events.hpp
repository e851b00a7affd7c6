#pragma once

#include <memory>

#include "qtilde/generator/generator.hpp"
#include "qtilde/run/threads/event_source.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// The Generator as a source. As in any run, it takes every core unless the settings say otherwise.
class GeneratedEvents final : public EventSource {
 public:
  explicit GeneratedEvents(const Settings& settings, const Hooks& hooks = {});

  const RunInfo& info() const override { return generator_.info(); }
  std::vector<Warning> warnings() const override { return warnings_; }
  std::unique_ptr<Worker> make_worker() override;

  const Generator& generator() const { return generator_; }

 private:
  Generator generator_;
  std::vector<Warning> warnings_;
};

}  // namespace qtilde
