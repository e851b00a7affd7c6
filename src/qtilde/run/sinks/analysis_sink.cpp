#include "qtilde/run/sinks/analysis_sink.hpp"

#include "qtilde/io/yoda/reference_data.hpp"

namespace qtilde {
namespace {

class AnalysisBlock final : public Sink::Block {
 public:
  AnalysisBlock(const AnalysisSet& analyses, Sums& total)
      : analyses_(&analyses), total_(&total), sums_(analyses.make_sums()) {}

  void add(const Crossing& crossing) override { analyses_->add(crossing.hard, sums_, workspace_); }
  void close() override { analyses_->catch_up(sums_, workspace_); }
  void commit() override {
    *total_ += sums_;
    sums_.reset();
  }

 private:
  const AnalysisSet* analyses_;
  Sums* total_;
  Sums sums_;
  AnalysisSet::Workspace workspace_;
};

}  // namespace

AnalysisSink::AnalysisSink(const std::vector<std::string>& names, const RunInfo& run)
    : reference_(
          load_reference(names, [this](const std::string& text) { warnings_.push_back(text); })),
      analyses_(names, run, reference_),
      sums_(analyses_.make_sums()) {}

std::unique_ptr<Sink::Block> AnalysisSink::make_block() {
  return std::make_unique<AnalysisBlock>(analyses_, sums_);
}

}  // namespace qtilde
