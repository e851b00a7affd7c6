#pragma once

#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/lhe/header.hpp"
#include "qtilde/io/lhe/weights.hpp"
#include "qtilde/pdf/metadata/pdf_info.hpp"

namespace qtilde {

/// What a user must know before trusting a shower of this file. `pdf` is the shower's, or null.
std::vector<Warning> warn_of_header(const LheHeader& header, const LheWeights& weights,
                                    const std::string& file, const PdfMetadata* pdf);

}  // namespace qtilde
