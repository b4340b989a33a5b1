#include "cli/commands.hpp"

namespace eonplan::cli {

// Each is defined in the file of its name.
Command solve_command();
Command validate_command();
Command availability_command();
Command report_command();
Command forecast_command();
Command diff_command();
Command export_command();
Command campaign_command();
Command campaign_run_command();
Command campaign_task_command();
Command import_command();
Command check_command();
Command init_command();
Command solvers_command();
Command generate_command();
Command completion_command();
Command manual_command();

// In the order in which a user meets them.
std::vector<Command> commands() {
  std::vector<Command> all;
  all.push_back(init_command());
  all.push_back(import_command());
  all.push_back(check_command());
  all.push_back(solve_command());
  all.push_back(validate_command());
  all.push_back(availability_command());
  all.push_back(report_command());
  all.push_back(forecast_command());
  all.push_back(diff_command());
  all.push_back(export_command());
  all.push_back(generate_command());
  all.push_back(campaign_command());
  all.push_back(campaign_run_command());
  all.push_back(campaign_task_command());
  all.push_back(solvers_command());
  all.push_back(completion_command());
  all.push_back(manual_command());
  return all;
}

}  // namespace eonplan::cli
