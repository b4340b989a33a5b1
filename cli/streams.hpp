#pragma once

#include <string>

// The standard streams. Nobody need be reading them for a command to write its files.
namespace eonplan::cli {

// Call it first. A write to a closed stream then fails, and does not end the program or land in another file.
void guard_streams();

// Writes to standard error. If that fails, the command goes on.
void tell(const std::string& text);

// Ends the program by SIGPIPE if the reader of some pipe has gone, as a shell's pipeline expects.
void end_if_pipe_broke();

}  // namespace eonplan::cli
