// Drives libSingular's interpreter. See shim.h for the contract.

#include "shim.h"

#include <Singular/libsingular.h>
#include <Singular/fevoices.h>

#include <dlfcn.h>
#include <sched.h>
#include <unistd.h>

#include <cstdlib>
#include <string>

extern int inerror;
extern int siSeed;

struct neron_workspace {
  idhdl package;
  idhdl basering;
  unsigned options[2];
  int seed;
};

namespace {

std::string output;
unsigned first_options[2];
unsigned long opened;

void on_print(const char *text) { output += text; }
void on_warning(const char *text) { output.append("// ** ").append(text).append("\n"); }
void on_error(const char *text) { output.append("   ? ").append(text).append("\n"); }

void enter_package(idhdl package) {
  currPackHdl = package;
  currPack = IDPACKAGE(package);
}

void enter_ring(idhdl ring) {
  if (ring != nullptr) {
    rSetHdl(ring);
  } else {
    currRingHdl = nullptr;
    rChangeCurrRing(nullptr);
  }
}

// Leaves the interpreter in no workspace, with nothing that refers to one.
void leave() {
  sLastPrinted.CleanUp();
  sLastPrinted.Init();
  enter_ring(nullptr);
  enter_package(basePackHdl);
  errorreported = 0;
  inerror = 0;
}

}  // namespace

int neron_start(void (*on_no_memory)(void)) {
  // Singular finds its libraries and modules from the path that it is given.
  Dl_info library;
  if (dladdr(reinterpret_cast<void *>(&siInit), &library) == 0) return 1;
#ifdef CLONE_FS
  // LIB looks in the current folder first. This moves only the present thread out of the user's.
  if (unshare(CLONE_FS) == 0 && chdir("/") != 0) return 1;
#endif
  PrintS_callback = on_print;
  WarnS_callback = on_warning;
  WerrorS_callback = on_error;

  // siInit puts Singular's own folders on the PATH, which belongs to the host.
  const char *found = std::getenv("PATH");
  const std::string path = found != nullptr ? found : "";
  siInit(strdup(library.dli_fname));
  found != nullptr ? setenv("PATH", path.c_str(), 1) : unsetenv("PATH");
  if (errorreported) return 1;

  currentVoice = feInitStdin(nullptr);
  om_Opts.OutOfMemoryFunc = on_no_memory;
  first_options[0] = si_opt_1;
  first_options[1] = si_opt_2 & ~(Sy_bit(V_LOAD_LIB) | Sy_bit(V_REDEFINE));
  return 0;
}

neron_workspace *neron_open(void) {
  const std::string name = "Neron" + std::to_string(++opened);
  idhdl package = enterid(omStrDup(name.c_str()), 0, PACKAGE_CMD, &basePack->idroot, TRUE);
  return new neron_workspace{package, nullptr, {first_options[0], first_options[1]}, 1};
}

int neron_eval(neron_workspace *workspace, const char *script) {
  output.clear();
  enter_package(workspace->package);
  enter_ring(workspace->basering);
  si_opt_1 = workspace->options[0];
  si_opt_2 = workspace->options[1];
  siSeed = workspace->seed;

  // At level 0 an error would be taken for a typing mistake, and corrupt the stack of inputs. So
  // the script runs as the body of a procedure, whose local identifiers are never killed.
  const std::string body = std::string(script) + "\n;return();\n";
  const Voice *const outermost = currentVoice;
  myynest = 1;
  const bool failed = iiAllStart(nullptr, body.c_str(), BT_proc, 0) || errorreported;
  while (currentVoice != outermost) exitVoice();
  myynest = 0;

  workspace->basering = currRing != nullptr ? currRingHdl : nullptr;
  workspace->options[0] = si_opt_1;
  workspace->options[1] = si_opt_2;
  workspace->seed = siSeed;
  leave();
  return failed;
}

const char *neron_output(void) { return output.c_str(); }

void neron_close(neron_workspace *workspace) {
  idhdl *identifiers = &IDPACKAGE(workspace->package)->idroot;
  while (*identifiers != nullptr) killhdl2(*identifiers, identifiers, nullptr);
  killhdl2(workspace->package, &basePack->idroot, nullptr);
  leave();
  delete workspace;
}
