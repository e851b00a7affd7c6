#include "qtilde/run/lhe/lhe_normalisation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "qtilde/core/math.hpp"

namespace qtilde {
namespace {

double rms_weight(const Totals& weights) {
  return std::sqrt(weights.sum_squared_weights /
                   std::max(1.0, static_cast<double>(weights.events)));
}

bool mean_agrees(const Totals& weights, Estimate expected) {
  const Estimate mean = weights.mean_weight();
  const auto n = static_cast<double>(weights.events);
  // A few events may all be positive by chance, and their spread then shows no error.
  const double unseen =
      std::min(std::abs(expected.value), rms_weight(weights)) * std::min(1.0, 0.02 + 20 / n);
  const double error = std::sqrt((n > 1 ? square(mean.error) : 0) + square(expected.error));
  return std::abs(mean.value - expected.value) <= 5 * error + unseen;
}

/// MadGraph's `event_norm = sum`: the weights of each file add up to its cross-section.
bool weights_add_up(const LheSurvey& survey, double stated) {
  const Totals& weights = survey.stated;
  const auto n = static_cast<double>(weights.events);
  const double expected = stated * static_cast<double>(survey.parts.size());
  const double mean = weights.mean_weight().value;
  const double slack = 5 * n * weights.mean_weight().error + 0.02 * std::abs(expected);
  // The rest of a pipe is not known, but the sum so far must not have passed the total.
  if (!survey.complete)
    return mean / stated > 0 && std::abs(weights.sum_weights) < std::abs(expected) + slack;
  const double miss = std::abs(weights.sum_weights - expected);
  return n > 1 && miss <= slack && miss < std::abs(mean - stated);
}

LheNormalisation from_mean_weight(const LheSurvey& survey, const std::string& cause) {
  const Estimate mean = survey.stated.mean_weight();
  const std::string extent =
      survey.complete ? "" : fmt::format(" of its first {} events", survey.events);
  return {
      mean,
      true,
      {fmt::format(
          "warning: {}. The mean weight{}, {:g} pb, is taken. State another with --cross-section.",
          cause, extent, mean.value)}};
}

LheNormalisation normalise_stated_weights(const LheHeader& header, const LheSurvey& survey,
                                          const std::string& name) {
  const std::optional<Estimate> stated = mean_cross_section(survey.parts);
  const Totals& weights = survey.stated;
  if (stated && !header.run.card.empty()) return {*stated, false, {}};

  const bool unit_weights = std::abs(rms_weight(weights) - 1) < 1e-6;
  if (!stated) {
    return from_mean_weight(
        survey,
        fmt::format(
            "{} states no cross-section (XSECUP is {:g}){}", name, header.run.cross_section.value,
            unit_weights ? ", and its weights are not in pb, so results in pb mean nothing" : ""));
  }
  const auto kept = [&](bool rests_on_weights, const std::string& finding) {
    return LheNormalisation{
        *stated,
        rests_on_weights,
        {finding + " They are kept as they are: normalise by the cross-section over their sum."}};
  };
  if (weights_add_up(survey, stated->value) &&
      (survey.complete || !mean_agrees(weights, *stated)) && !unit_weights) {
    return kept(true,
                fmt::format("warning: the weights of {} {} to its cross-section of {:g} pb, where "
                            "their mean should give it.",
                            name, survey.complete ? "add up" : "seem to add up", stated->value));
  }
  const bool placeholder = stated->value == 1 && std::abs(rms_weight(weights) - 1) > 0.02 &&
                           std::abs(weights.mean_weight().value - 1) > 0.02;
  if (placeholder)
    return from_mean_weight(
        survey, fmt::format("the cross-section of {} is a placeholder (XSECUP is 1)", name));
  if (stated->value == 1 && !header.weights_in_pb()) {
    return {*stated,
            false,
            {fmt::format(
                "warning: the weights of {} are not in pb (IDWTUP = {}), and its cross-section "
                "looks like a placeholder (XSECUP is 1). State the true one with --cross-section.",
                name, header.weight_strategy)}};
  }
  if (mean_agrees(weights, *stated)) return {*stated, false, {}};
  if (!header.weights_in_pb() || unit_weights) {
    return kept(false,
                fmt::format("{}the weights of {} are not in pb ({}IDWTUP = {}).",
                            header.weights_in_pb() ? "warning: " : "", name,
                            header.weights_in_pb() ? "in spite of " : "", header.weight_strategy));
  }
  return from_mean_weight(survey, fmt::format("{} contradicts itself: its cross-section of {:g} pb "
                                              "(XSECUP) is not the mean of its weights",
                                              name, stated->value));
}

}  // namespace

void LheSurvey::add(const LheBlock& block, LheParser& parser) {
  events += block.events.size();
  for (std::size_t i = 0; i < block.events.size(); ++i) {
    const std::optional<LheParser::Weight> weight = parser.weight(block, i);
    if (!weight) continue;
    stated.add_weight(weight->stated);
    sum_nominal += weight->nominal;
  }
}

LheNormalisation normalise_lhe(const LheHeader& header, const LheSurvey& survey,
                               const std::string& name) {
  LheNormalisation result = normalise_stated_weights(header, survey, name);
  if (const auto warning = warn_of_different_samples(survey.parts))
    result.warnings.insert(result.warnings.begin(), *warning);
  if (survey.sum_nominal != survey.stated.sum_weights && survey.stated.sum_weights != 0) {
    const double ratio = survey.sum_nominal / survey.stated.sum_weights;
    result.cross_section = {ratio * result.cross_section.value,
                            std::abs(ratio) * result.cross_section.error};
    result.rests_on_weights = true;
  }
  return result;
}

}  // namespace qtilde
