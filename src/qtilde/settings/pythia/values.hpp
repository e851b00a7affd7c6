// Values as Pythia reads them (docs/pythia.md#syntax). Each function takes one off the front of
// `rest`, and throws InputError if Pythia would read it otherwise than it looks.
#pragma once

#include <string_view>
#include <vector>

namespace qtilde::pythia {

/// Whether Pythia takes this word for true.
bool is_true(std::string_view word);

bool take_flag(std::string_view& rest);
int take_integer(std::string_view& rest);
double take_number(std::string_view& rest);

/// Whether a number comes next, and not the end or a comment.
bool has_number(std::string_view rest);
/// PDG numbers between blanks, as a particle's line has them.
std::vector<int> take_particles(std::string_view& rest);
/// Whole numbers between commas, as a setting has them. Only braces allow blanks.
std::vector<int> take_list(std::string_view& rest);

/// For what follows a lone number, such as the TeV of "13.6 TeV".
void check_tail(std::string_view rest);

}  // namespace qtilde::pythia
