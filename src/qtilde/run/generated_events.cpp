#include "qtilde/run/generated_events.hpp"

#include "qtilde/run/generator.hpp"
#include "qtilde/run/settings/access.hpp"

namespace qtilde {
namespace {

class GeneratorWorker final : public EventSource::Worker {
 public:
  explicit GeneratorWorker(const Generator& generator) : generator_(&generator) {}

  void make(std::uint64_t number, Event& event) override {
    generator_->generate(number, event, workspace_);
  }
  Tally& tally() override { return workspace_.tally(); }

 private:
  const Generator* generator_;
  Generator::Workspace workspace_;
};

class GeneratorSource final : public EventSource {
 public:
  explicit GeneratorSource(const Settings& settings)
      : generator_(settings), info_(generator_.info()) {
    info_.card = to_card(settings);
  }

  const RunInfo& info() const override { return info_; }
  std::vector<std::string> notes() const override {
    if (info_.cross_section.value > 0) return {};
    return {
        "warning: the cross-section is not positive, so these events predict nothing. NLO fails "
        "close to the kinematic limit, and at scales far from the pair's mass."};
  }
  std::unique_ptr<Worker> make_worker() override {
    return std::make_unique<GeneratorWorker>(generator_);
  }

 private:
  Generator generator_;
  RunInfo info_;
};

}  // namespace

std::unique_ptr<EventSource> generated_events(const Settings& settings) {
  return std::make_unique<GeneratorSource>(settings);
}

}  // namespace qtilde
