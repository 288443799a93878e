/* The C interface to libSingular's interpreter. Every function must be called from the one thread
 * that called neron_start. */

#ifndef NERON_SHIM_H
#define NERON_SHIM_H

#ifdef __cplusplus
extern "C" {
#endif

/* One session's identifiers, basering, options and random numbers. */
typedef struct neron_workspace neron_workspace;

/* Where a script is broken off: when it has printed more than `marks` bytes before the byte `answer`,
 * or prints after `seconds` of processor time. */
typedef struct {
  unsigned long marks;
  unsigned char answer;
  double seconds;
} neron_leash;

/* Whether an error or the leash ended a script, and the processor time that it took. */
typedef struct {
  int failed;
  int broken_off;
  double seconds;
} neron_outcome;

/* Starts the interpreter. Call it once. Returns 0 on success.
 * Its allocator cannot report a failure to its caller, so `on_no_memory` must end the process. */
int neron_start(void (*on_no_memory)(void));

/* Makes an empty workspace. */
neron_workspace *neron_open(void);

/* Runs `script`, whose blocks and strings must be closed. If it is broken off, the workspace may
 * only be closed, and its memory is lost. */
neron_outcome neron_eval(neron_workspace *workspace, const char *script, neron_leash leash);

/* What the last call printed, with errors and warnings marked as the program Singular marks them.
 * The text is valid until the next call. */
const char *neron_output(void);

/* Frees a workspace and all that was defined in it. */
void neron_close(neron_workspace *workspace);

#ifdef __cplusplus
}
#endif

#endif
