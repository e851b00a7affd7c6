// Finding and loading LHAPDF6 sets. Every fault in a name or a file throws InputError.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/pdf/grid_file.hpp"
#include "qtilde/pdf/pdf.hpp"

namespace qtilde {

class PdfKeys;

/// The sets inside the program. The first is the central member of CT18NLO. The second is CTEQ6M's
/// published input, evolved by us, and not CTEQ's own grid.
inline constexpr std::string_view default_pdf_name = "qtilde_ct18nlo";
inline constexpr std::string_view cteq6m_pdf_name = "qtilde_evolved_cteq6m";
inline constexpr std::array embedded_pdf_names{default_pdf_name, cteq6m_pdf_name};

/// The member that `request` names: NAME, NAME/MEMBER, FOLDER, FOLDER/MEMBER or LHAPDF's number for
/// it. An empty request is the default set.
Pdf load_pdf(std::string_view request);

/// NAME or NAME/MEMBER of the installed member that has this number in LHAPDF, if there is one.
std::optional<std::string> installed_pdf_request(int lhapdf_id);

/// In any letter case. It does not open the set: a damaged one must not pass for a missing one.
bool is_installed_pdf(std::string_view name);

/// Where sets are sought, in order: LHAPDF_DATA_PATH (or else LHAPATH), the user's data folder,
/// the prefixes of lhapdf-config, the environment and the program, and the system's folders.
std::vector<std::filesystem::path> pdf_search_path();

/// Where `qtilde pdf install` puts sets; empty if there is no home folder.
std::filesystem::path user_pdf_folder();

/// A set's place and metadata.
class PdfSet {
 public:
  /// Takes the same requests as `load_pdf`.
  explicit PdfSet(std::string_view request);
  /// The set in a folder that holds NAME.info.
  static PdfSet in_folder(const std::filesystem::path& folder);

  /// Of the member requested, as far as the set's own file tells.
  const PdfMetadata& metadata() const { return metadata_; }
  /// Empty for an embedded set.
  const std::filesystem::path& folder() const { return folder_; }
  std::filesystem::path member_file(int member) const;
  /// The members whose files are absent.
  std::vector<int> missing_members() const;

  /// A member as its file has it.
  struct Member {
    PdfGrid grid;
    PdfMetadata metadata;
    PdfAlphas alphas;
  };
  Member read(int member) const;
  Pdf load(int member) const;

 private:
  PdfSet() = default;
  /// The folder is empty for an embedded set.
  void open(const std::filesystem::path& folder, const std::string& name, int member);
  void open(const std::filesystem::path& folder, int member);

  std::filesystem::path folder_;
  std::shared_ptr<const PdfKeys> keys_;
  PdfMetadata metadata_;
};

}  // namespace qtilde
