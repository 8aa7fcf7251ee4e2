#include "stablemate/plugin/cli/output.hpp"

#include <filesystem>
#include <fstream>

#include "stablemate/model/market/error.hpp"
#include "stablemate/model/market/wording.hpp"
#include "stablemate/plugin/formats/result_output.hpp"

namespace stablemate::cli {

Parameter output_parameter(std::string help, bool required) {
  return {"-o,--output", "FILE", std::move(help), required};
}

Parameter format_parameter() {
  return {"--format", "table|json|csv", "By default from the output's ending, or else a table"};
}

Format chosen_format(const Arguments& arguments) {
  if (!arguments.has("--format")) {
    const auto ending = std::filesystem::path(arguments.has("--output") ? arguments.text("--output") : "").extension();
    return ending == ".json" ? Format::json : ending == ".csv" ? Format::csv : Format::table;
  }
  const std::string& name = arguments.text("--format");
  if (name == "table") return Format::table;
  if (name == "json") return Format::json;
  if (name == "csv") return Format::csv;
  throw InputError("--format", internal::unknown_word("format", name, {"table", "json", "csv"}));
}

Output::Output(const Arguments& arguments, const std::string& option)
    : path_(arguments.has(option) ? arguments.text(option) : "") {}

void Output::write(std::string_view text) { held_ += text; }

void Output::commit() {
  if (path_.empty()) {
    std::fwrite(held_.data(), 1, held_.size(), stdout);
  } else if (!(std::ofstream(path_) << held_).flush()) {
    throw InputError(path_, "cannot be written");
  }
}

void tell(std::string_view message) {
  std::fprintf(stderr, "%.*s\n", static_cast<int>(message.size()), message.data());
}

ExitCode finish(const Result& result, Format format, Output& output) {
  output.write(format == Format::json ? to_json(result) : format == Format::csv ? to_csv(result) : to_table(result));
  output.commit();
  // Rows cannot carry a verdict.
  if (format == Format::csv) tell(internal::verdict(result));
  return exit_code(result.status);
}

}  // namespace stablemate::cli
