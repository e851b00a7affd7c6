// Small LHAPDF6 sets in a scratch folder.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"

namespace qtilde::test {

/// Published sets, on coarse grids.
inline const std::filesystem::path reference_pdfs = "tests/reference/pdf";

inline double toy_xf(int id, double x, double q) { return (30 + id) * (1 - x) * q / (1 + q); }

struct ToyGrid {
  std::function<double(int, double, double)> xf = toy_xf;
  std::vector<double> x{1e-4, 1e-3, 0.02, 0.1, 0.5, 1};
  std::vector<std::vector<double>> q{{1, 2, 3, 5}, {5, 20, 100, 1000}};
  std::vector<int> ids{-2, 21, 1, 2};
  std::string header = "PdfType: central\nFormat: lhagrid1\n";

  std::string text() const {
    std::string out = header + "---\n";
    for (const std::vector<double>& knots : q) {
      out += fmt::format("{}\n{}\n{}\n", fmt::join(x, " "), fmt::join(knots, " "),
                         fmt::join(ids, " "));
      for (const double at_x : x) {
        for (const double at_q : knots) {
          for (const int id : ids) out += fmt::format(" {:.16e}", xf(id, at_x, at_q));
          out += '\n';
        }
      }
      out += "---\n";
    }
    return out;
  }
};

/// A set named "toy", removed with this object.
class ToySet {
 public:
  explicit ToySet(const std::string& info = "", const std::string& member = ToyGrid{}.text()) {
    std::string parent = testing::TempDir() + "qtilde-XXXXXX";
    folder_ = std::filesystem::path(mkdtemp(parent.data())) / "toy";
    std::filesystem::create_directory(folder_);
    std::ofstream(folder_ / "toy.info") << (info.empty() ? "Format: lhagrid1" : info);
    add(0, member);
  }
  ToySet(const ToySet&) = delete;
  ToySet& operator=(const ToySet&) = delete;
  ~ToySet() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_.parent_path(), ignored);
  }

  void add(int member, const std::string& text) const {
    std::ofstream(folder_ / fmt::format("toy_{:04}.dat", member)) << text;
  }
  const std::filesystem::path& folder() const { return folder_; }
  Pdf load(int member = 0) const { return load_pdf((folder_ / std::to_string(member)).string()); }

 private:
  std::filesystem::path folder_;
};

/// Whether `action` throws an InputError whose message holds `part`.
inline testing::AssertionResult refuses(const std::function<void()>& action,
                                        std::string_view part) {
  try {
    action();
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    return testing::AssertionResult(message.find(part) != std::string_view::npos) << message;
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

}  // namespace qtilde::test
