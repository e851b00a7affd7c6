#include "qtilde/run/sources/generated_events.hpp"

#include "qtilde/core/system/platform.hpp"
#include "qtilde/generator/warnings.hpp"

namespace qtilde {
namespace {

class GeneratorWorker final : public EventSource::Worker {
 public:
  explicit GeneratorWorker(const Generator& generator) : generator_(&generator) {}

  EventRange claim(EventRange wanted) override { return claimed_ = wanted; }
  bool make(std::uint64_t number, Crossing& crossing) override {
    generator_->generate(number, claimed_.end, crossing, workspace_);
    return true;
  }
  Tally& tally() override { return workspace_.tally(); }

 private:
  const Generator* generator_;
  Generator::Workspace workspace_;
  EventRange claimed_;
};

Settings with_all_cores(Settings settings) {
  if (settings.run.threads == 0) settings.run.threads = usable_cores();
  return settings;
}

}  // namespace

GeneratedEvents::GeneratedEvents(const Settings& settings, const Hooks& hooks)
    : generator_(with_all_cores(settings), hooks), warnings_(warn_of_run(settings, info())) {}

std::unique_ptr<EventSource::Worker> GeneratedEvents::make_worker() {
  return std::make_unique<GeneratorWorker>(generator_);
}

}  // namespace qtilde
