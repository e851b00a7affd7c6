#include "qtilde/io/lhe/weights.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/events/weight_names.hpp"
#include "qtilde/io/lhe/fields.hpp"
#include "qtilde/text/spelling.hpp"

namespace qtilde {

template <class Visit>
void LheWeights::visit_listed(std::size_t place, double weight, const Visit& visit) const {
  if (place < declared_.size()) return visit(declared_[place], weight);
  visit(fmt::format("weight_{}", place + 1), weight);
}

/// Weights come with their ids in `<wgt>` tags, or in the header's order in one `<weights>` tag.
template <class Visit>
void LheWeights::for_each_weight(std::string_view text, const Visit& visit) const {
  while (const std::optional<xml::Tag> tag = xml::next_tag(text)) {
    LheFields fields(tag->text);
    if (tag->name == "wgt") visit(tag->attribute("id").value_or(""), fields.real("a weight"));
    for (std::size_t i = 0; tag->name == "weights" && !fields.at_end(); ++i)
      visit_listed(i, fields.real("a weight"), visit);
  }
}

LheWeights::LheWeights(const LheHeader& header)
    : declared_(header.weight_ids), ids_(declared_), groups_(header.run.weight_groups) {
  index_columns();
}

/// The declared ids and then the others as they come, each with the number of events that have it.
std::vector<std::pair<std::string, std::size_t>> LheWeights::count_uses(
    std::span<const LheBlock> blocks) const {
  std::vector<std::string> order = declared_;
  std::map<std::string, std::size_t, std::less<>> uses;
  for (const std::string& id : declared_) uses[id] = 0;
  for (const LheBlock& block : blocks) {
    for (std::size_t i = 0; i < block.events.size(); ++i) {
      std::set<std::string, std::less<>> seen;
      try {
        for_each_weight(block.body(i), [&](std::string_view id, double) {
          if (!uses.contains(id) && order.size() == LheHeader::max_weights)
            throw InputError("too many weights");
          if (uses.emplace(id, 0).second) order.emplace_back(id);
          if (seen.emplace(id).second) ++uses.find(id)->second;
        });
      } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): reported when it is parsed
      }
    }
  }
  std::vector<std::pair<std::string, std::size_t>> counted;
  counted.reserve(order.size());
  for (const std::string& id : order) counted.emplace_back(id, uses[id]);
  return counted;
}

LheWeights::LheWeights(const LheHeader& header, std::span<const LheBlock> first_events)
    : declared_(header.weight_ids) {
  std::size_t events = 0;
  for (const LheBlock& block : first_events) events += block.events.size();
  const auto uses = count_uses(first_events);

  std::vector<WeightGroup> offered = header.run.weight_groups;
  offered.emplace_back().name = "other";
  for (std::size_t i = declared_.size(); i < uses.size(); ++i)
    offered.back().weights.push_back(uses[i].first);
  auto use = uses.begin();
  for (const WeightGroup& group : offered) {
    WeightGroup kept = group;
    kept.weights.clear();
    for (const std::string& name : group.weights) {
      const auto& [id, count] = *use++;
      const bool common = 2 * count >= events;
      (common ? ids_ : left_out_).push_back(id);
      if (common) kept.weights.push_back(name);
    }
    // The formula for a PDF's error needs all of its members.
    if (kept.weights.size() < group.weights.size() && kept.combination != Combination::envelope) {
      kept = {"other", Combination::envelope, group.confidence, kept.weights};
    }
    if (!kept.weights.empty()) groups_.push_back(kept);
  }
  groups_ = with_legal_names(std::move(groups_));
  index_columns();
}

void LheWeights::index_columns() {
  for (std::size_t i = 0; i < ids_.size(); ++i) columns_.emplace(ids_[i], i);
  for (const std::string& id : left_out_) columns_.emplace(id, std::nullopt);
}

void LheWeights::choose_nominal(const std::string& name) {
  std::vector<std::string> names = ids_;
  for (const WeightGroup& group : groups_)
    names.insert(names.end(), group.weights.begin(), group.weights.end());
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    throw InputError(fmt::format(
        "lhe.nominal_weight: the events have no weight '{}'. {}", name,
        names.empty() ? "They have XWGTUP alone."
                      : fmt::format("The nearest is '{}'.", nearest_name(name, names))));
  }
  nominal_ = static_cast<std::size_t>(found - names.begin()) % ids_.size();
  groups_.push_back({.name = "other", .weights = {"XWGTUP"}});
  groups_ = with_legal_names(std::move(groups_));
}

void LheWeights::read(std::string_view text, std::span<const double> listed, Event& event) const {
  std::vector<double>& weights = event.variations;
  weights.assign(ids_.size(), std::numeric_limits<double>::quiet_NaN());
  std::size_t next = 0;  // most files keep one order, which spares the search
  const auto store = [&](std::string_view id, double value) {
    if (next >= ids_.size() || ids_[next] != id) {
      const auto found = columns_.find(id);
      if (found == columns_.end())
        throw InputError(fmt::format("it has a weight '{}' that the first events lack", id));
      if (!found->second) return;
      next = *found->second;
    }
    weights[next++] = value;
  };
  for_each_weight(text, store);
  for (std::size_t i = 0; i < listed.size(); ++i) visit_listed(i, listed[i], store);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (std::isnan(weights[i]))
      throw InputError(fmt::format("its weight '{}' is missing", ids_[i]));
  }
  if (nominal_) weights.push_back(std::exchange(event.info.weight, weights[*nominal_]));
}

}  // namespace qtilde
