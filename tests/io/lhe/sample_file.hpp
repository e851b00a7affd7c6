#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "qtilde/io/lhe/parser.hpp"
#include "qtilde/io/lhe/reader.hpp"

namespace qtilde::test {

/// u g → Z u in the manner of other programs: a header that is no XML, the backward
/// parton first, products before their mother, and seven digits.
inline const std::string foreign_lhe = R"(<LesHouchesEvents version="3.0">
<header>
 10 < ptj & more <unclosed
 <![CDATA[
 HERWIGPP = parton_shower ! or PYTHIA8
 <init> not this one </init> ]]>
<initrwgt>
<weightgroup type='scale variation' combine='envelope'>
<weight MUR="0.5" MUF="1.0" PDF="260000" id="1001" > dyn=-1 </weight>
<weight id='1002'> muR=2 muF=1 </weight>
</weightgroup>
</initrwgt>
</header>
<init>
2212 -2212 0.9D+03 0.9D+03 -1 -1 260000 260000 -4 2
# a comment
 200 3 250 7
 +50 4 250 8
</init>
<!-- no
<event> here -->
<event npLO=" -1 ">
 6 7 -0.25D+03 20.5 0.0078 0.118
 21 -1 0 0 101 102 0 0 -41.50488 41.50488 0 0 9
 2 -1 0 0 102 0 0 0 101.5049 101.5049 0 0 -1.
 2 1 1 2 101 0 -30.00001 0 40 50 0 0 -1.
 11 1 6 0 0 0 39.12311 0.1d+02 -24 46.97465 0 0 1.
 -11 1 6 6 0 0 -9.123106 -10 44 46.03511 0 0 9.
 23 2 1 2 0 0 30 0 20 93.00976 85.73690 0.1-120 0
#pdf 2 21 0.11 0.047 91 0.4 1.5
<rwgt><wgt id="1002"> -2.4D2 </wgt>
<wgt id='1001'>-260</wgt></rwgt>
</event>
</LesHouchesEvents>
#Random number generator exit values: 1 2 3
)";

inline std::vector<Event> read_lhe(std::string_view text) {
  LheReader reader(LineReader(text, "in.lhe"));
  LheParser parser(reader);
  std::vector<Event> events;
  for (LheBlock block; reader.read(block, 3);) {
    for (std::size_t i = 0; i < block.events.size(); ++i) {
      parser.parse(block, i, events.emplace_back());
    }
  }
  return events;
}

}  // namespace qtilde::test
