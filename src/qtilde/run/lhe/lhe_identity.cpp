#include "qtilde/run/lhe/lhe_identity.hpp"

#include <cstdlib>
#include <utility>

#include "qtilde/io/yoda/provenance_json.hpp"

namespace qtilde {

void LheIdentity::add(const LheBlock& block, const LheReader& reader) {
  for (std::size_t i = 0; i < block.events.size(); ++i) {
    const std::size_t part = block.events[i].part;
    if (std::exchange(part_, part) != part)
      repeats_.begin_file(reader.parts()[part].place, reader.header_fingerprints()[part]);
    const std::uint64_t event = block.fingerprint(i);
    repeats_.add(event);
    const std::uint64_t number = block.first_event + i;
    if (number >= run_.begin && number < run_.end) contents_.add(event);
  }
}

InputFiles LheIdentity::files() const {
  InputFiles files{{}, fingerprint_text(contents_.value())};
  for (const std::uint64_t beginning : repeats_.beginnings())
    files.beginnings.push_back(fingerprint_text(beginning));
  return files;
}

std::string kind_of_events(const LheHeader& header) {
  Fingerprint kind;
  kind.add(static_cast<std::uint64_t>(std::abs(header.weight_strategy)));
  for (const std::uint64_t meaning : header.weight_meanings) kind.add(meaning);
  kind.add(header.matched_to);
  kind.add(header.merging);
  return fingerprint_text(kind.value());
}

}  // namespace qtilde
