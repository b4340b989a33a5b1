#include <malloc.h>

#include <csignal>

#include "cli/commands.hpp"
#include "cli/streams.hpp"

int main(int argc, char** argv) {
  eonplan::cli::guard_streams();
  std::signal(SIGXFSZ, SIG_IGN);  // a file-size limit then fails the write, which is reported and cleaned up
  // Clp frees and allocates its work areas at every solve; handing them back each time slows a proof by a
  // tenth.
  mallopt(M_TOP_PAD, 4 << 20);
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
  return eonplan::cli::run(eonplan::cli::commands(), argc, argv);
}
