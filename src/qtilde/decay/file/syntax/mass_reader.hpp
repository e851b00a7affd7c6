// The statements on masses and line shapes (docs/decay-files.md#statements).
#pragma once

#include <string>
#include <vector>

#include "qtilde/decay/file/syntax/tokens.hpp"

namespace qtilde {

class MassReader {
 public:
  MassReader(TokenReader& tokens, Statements& read) : tokens_(&tokens), read_(&read) {}

  /// False if the keyword begins none. `word` is the keyword in lower case.
  bool statement(const Token& keyword, const std::string& word);
  /// As in EvtGen, an alias inherits what has been said of the mass so far.
  void inherit(const Token& alias, const std::string& original);

  /// The particles and aliases that such statements have named.
  const std::vector<Token>& changed() const { return changed_; }

 private:
  MassStatements& masses_of_next();
  /// In GeV.
  double mass();
  bool yes_or_no();

  TokenReader* tokens_;
  Statements* read_;
  std::vector<Token> changed_;
};

}  // namespace qtilde
