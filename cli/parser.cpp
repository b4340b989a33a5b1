#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>

#include "cli/command.hpp"
#include "cli/streams.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/version.hpp"

namespace eonplan::cli {
namespace {

void give(const Option& option, const std::string& value) {
  try {
    if (!option.choices.empty() && std::ranges::find(option.choices, value) == option.choices.end()) {
      throw InputError(
          fmt::format("'{}' is not known; use one of {}", value, fmt::join(option.choices, ", ")));
    }
    option.take(value);
  } catch (const InputError& error) {
    throw InputError(option.names.substr(option.names.rfind(',') + 1) + ": " + error.what());
  }
}

void declare(CLI::App& app, const Option& option) {
  if (option.is_flag()) {
    const auto raise = [&option] { give(option, ""); };
    app.add_flag_callback(option.names, raise, option.help);
    return;
  }
  const auto give_all = [&option](const CLI::results_t& values) {
    for (const std::string& value : values) give(option, value);
    return true;
  };
  CLI::Option* added = app.add_option(option.names, give_all, option.help);
  added->type_name(option.value_name)->required(option.required);
  if (option.takes_many) added->expected(1, CLI::detail::expected_max_vector_size)->allow_extra_args();
  added->multi_option_policy(option.repeats ? CLI::MultiOptionPolicy::TakeAll
                                            : CLI::MultiOptionPolicy::TakeLast);
}

std::string examples_text(const std::vector<std::string>& examples) {
  return examples.empty() ? "" : fmt::format("Examples:\n  {}", fmt::join(examples, "\n  "));
}

std::string unknown_command(const std::vector<Command>& commands, const std::string& word) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (!command.hidden) names.push_back(command.name);
  }
  return fmt::format("unknown command {}{}", in_quotes(word), did_you_mean(word, names));
}

std::string unknown_option(const CLI::App& app, const std::string& word) {
  std::vector<std::string> names;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  const std::string name = word.substr(0, word.find('='));
  return fmt::format("unknown option {}{}", in_quotes(name), did_you_mean(name, names));
}

// A word that was not understood comes first, since it is often why something else is missing.
std::string usage_message(const std::vector<Command>& commands, const CLI::App& app,
                          const CLI::ParseError& error) {
  const std::vector<CLI::App*> chosen = app.get_subcommands();
  const CLI::App& command = chosen.empty() ? app : *chosen.front();
  std::vector<std::string> extras = app.remaining(true);
  std::erase(extras, "--");
  std::string what = error.what();
  if (!extras.empty()) {
    const std::string& word = extras.front();
    if (word.starts_with('-')) {
      what = unknown_option(command, word);
    } else {
      what = chosen.empty() ? unknown_command(commands, word) : "unexpected argument " + in_quotes(word);
    }
  }
  return fmt::format("{}\nSee `eonplan {}--help`.", what, chosen.empty() ? "" : command.get_name() + " ");
}

ExitCode parse_and_run(const std::vector<Command>& commands, int argc, char** argv) {
  CLI::App app("Plans elastic optical networks that survive failures.", "eonplan");
  app.set_version_flag("--version", std::string("eonplan ") + version());
  app.require_subcommand(0, 1);
  std::vector<std::string> examples;
  for (const Command& command : commands) {
    CLI::App* sub = app.add_subcommand(command.name, command.summary);
    sub->footer(examples_text(command.examples))->group(command.hidden ? "" : "Commands");
    for (const Option& option : command.options) declare(*sub, option);
    if (!command.hidden && !command.examples.empty()) examples.push_back(command.examples.front());
  }
  app.footer(examples_text(examples) +
             "\n\nExit codes: 0 done, 1 the plan breaks a rule, 2 bad input, 3 no plan exists, 4 no plan "
             "found,\n5 a fault of eonplan, the solver or the system.\n\n`eonplan COMMAND --help` has a "
             "command's options, and `man eonplan` also every key of a scenario.");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {  // --help or --version
    app.exit(request);
    return ExitCode::done;
  } catch (const CLI::ParseError& error) {
    throw InputError(usage_message(commands, app, error));
  }
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) return command.run();
  }
  std::fputs(app.help().c_str(), stderr);
  return ExitCode::bad_input;
}

int complain(ExitCode code, const char* message) {
  std::fflush(stdout);
  if (code == ExitCode::fault && std::ferror(stdout) != 0) end_if_pipe_broke();
  std::fprintf(stderr, "eonplan: %s\n", message);
  return static_cast<int>(code);
}

}  // namespace

int run(const std::vector<Command>& commands, int argc, char** argv) {
  try {
    const ExitCode code = parse_and_run(commands, argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      throw Fault("writing to standard output failed");
    return static_cast<int>(code);
  } catch (const Error& error) {
    return complain(error.code(), error.what());
  } catch (const std::bad_alloc&) {
    return complain(ExitCode::fault, "out of memory; try a smaller scenario or fewer candidates");
  } catch (const std::exception& error) {
    return complain(ExitCode::fault, error.what());
  }
}

}  // namespace eonplan::cli
