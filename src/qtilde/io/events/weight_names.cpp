#include "qtilde/io/events/weight_names.hpp"

#include <fmt/format.h>

#include <map>
#include <string_view>

#include "qtilde/core/errors.hpp"

namespace qtilde {

std::string legal_weight_name(std::string name) {
  for (char& c : name) {
    const bool alphanumeric =
        (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    if (!alphanumeric && std::string_view("=_.+-").find(c) == std::string_view::npos) c = '_';
  }
  return name;
}

std::vector<WeightGroup> with_legal_names(std::vector<WeightGroup> groups) {
  const auto make_legal = [](std::string& name) {
    name = name.empty() ? "_" : legal_weight_name(name);
  };
  std::map<std::string, int> uses{{"NOMINAL", 1}};
  for (WeightGroup& group : groups) {
    make_legal(group.name);
    for (std::string& name : group.weights) {
      make_legal(name);
      while (++uses[name] > 1) name += fmt::format("_{}", uses[name]);
    }
  }
  return groups;
}

void check_weight_count(const Event& event, std::size_t names) {
  if (event.variations.size() == names) return;
  throw Error(fmt::format("event {} has {} extra weights, but the run names {}", event.info.number,
                          event.variations.size(), names));
}

}  // namespace qtilde
