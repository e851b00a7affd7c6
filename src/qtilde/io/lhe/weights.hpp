// The extra weights of a Les Houches file, which its header and its events may disagree on.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/io/lhe/reader.hpp"

namespace qtilde {

/// Which weights the events carry, and in which order they are passed on.
class LheWeights {
 public:
  /// Those that the header declares.
  explicit LheWeights(const LheHeader& header);
  /// Those that at least half of a file's first events have, declared or not.
  LheWeights(const LheHeader& header, std::span<const LheBlock> first_events);

  /// Makes the weight with this id or name the nominal one. XWGTUP then becomes the last extra
  /// weight. Throws InputError if there is none.
  void choose_nominal(const std::string& name);
  bool has_chosen_nominal() const { return nominal_.has_value(); }

  /// Reads an event's weights from its text and from a list like that of <weights>, given XWGTUP in
  /// `event.info.weight`. Throws InputError, with the cause alone, if they are not the file's.
  void read(std::string_view text, std::span<const double> listed, Event& event) const;

  const std::vector<WeightGroup>& groups() const { return groups_; }
  /// The ids that are declared or met, but too rare to be kept.
  const std::vector<std::string>& left_out() const { return left_out_; }

 private:
  template <class Visit>
  void for_each_weight(std::string_view text, const Visit& visit) const;
  template <class Visit>
  void visit_listed(std::size_t place, double weight, const Visit& visit) const;
  std::vector<std::pair<std::string, std::size_t>> count_uses(
      std::span<const LheBlock> blocks) const;
  void index_columns();

  std::vector<std::string> declared_;
  std::vector<std::string> ids_;  ///< of each column
  std::vector<std::string> left_out_;
  std::vector<WeightGroup> groups_;
  std::map<std::string, std::optional<std::size_t>, std::less<>> columns_;  ///< none if left out
  std::optional<std::size_t> nominal_;
};

}  // namespace qtilde
