// Drives libSingular's interpreter. See shim.h for the contract.

#include "shim.h"

#include <Singular/libsingular.h>
#include <Singular/fevoices.h>

#include <dlfcn.h>
#include <sched.h>
#include <unistd.h>

#include <csetjmp>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <string>

extern int inerror;
extern int siSeed;

struct neron_workspace {
  idhdl package;
  idhdl basering;
  unsigned options[2];
  int seed;
  // Whether a command was abandoned, which may have left its arguments in any state.
  bool is_spoilt;
};

namespace {

std::string output;
unsigned first_options[2];
unsigned long opened;

// The leash of the running script, with its time counted from the start of the thread.
neron_leash leash;
bool is_leashed;
bool is_broken_off;
std::jmp_buf way_out;

double processor_time() {
  timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

void on_print(const char *text) {
  output += text;
  is_leashed = is_leashed && std::strchr(text, leash.answer) == nullptr;
  if (is_leashed && (output.size() > leash.marks || processor_time() > leash.seconds)) {
    is_broken_off = true;
    // The procedures of a library leave by an error, so that the interpreter unwinds them. Mora's algorithm
    // ignores errors, and an interrupt (siCntrlc) has `std` read past its list of pairs. So a command of the
    // script itself is abandoned here, where Singular is between two reductions and outside its allocator.
    errorreported = 1;
    if (myynest == 1) std::longjmp(way_out, 1);
  }
}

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
  is_leashed = false;
}

// Whether an error or the leash ended `body`.
bool fails(const char *body) {
  if (setjmp(way_out) != 0) return true;
  return iiAllStart(nullptr, body, BT_proc, 0) || errorreported;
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
  return new neron_workspace{package, nullptr, {first_options[0], first_options[1]}, 1, false};
}

neron_outcome neron_eval(neron_workspace *workspace, const char *script, neron_leash given) {
  const double started = processor_time();
  leash = {given.marks, given.answer, started + given.seconds};
  is_leashed = true;
  is_broken_off = false;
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
  const bool failed = fails(body.c_str());
  while (currentVoice != outermost) exitVoice();
  myynest = 0;

  workspace->basering = currRing != nullptr ? currRingHdl : nullptr;
  workspace->options[0] = si_opt_1;
  workspace->options[1] = si_opt_2;
  workspace->seed = siSeed;
  workspace->is_spoilt = is_broken_off;
  // A script that ended early has not taken back its degBound, which a library would switch on again.
  if (failed) Kstd1_deg = 0;
  leave();
  return {failed, is_broken_off, processor_time() - started};
}

const char *neron_output(void) { return output.c_str(); }

void neron_close(neron_workspace *workspace) {
  if (!workspace->is_spoilt) {
    idhdl *identifiers = &IDPACKAGE(workspace->package)->idroot;
    while (*identifiers != nullptr) killhdl2(*identifiers, identifiers, nullptr);
    killhdl2(workspace->package, &basePack->idroot, nullptr);
  }
  leave();
  delete workspace;
}
