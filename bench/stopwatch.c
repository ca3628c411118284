/* stopwatch REPORT SECONDS BYTES PROGRAM [ARGUMENT...]
 *
 * Runs a program under limits on wall time and resident memory, and writes
 * "ENDING STATUS SECONDS PEAK_BYTES" to the file REPORT. ENDING is exit, signal, timeout or memory.
 *
 * This is not Python because Linux starts a child's peak memory at its parent's.
 */
#define _GNU_SOURCE
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

static double resident_bytes(pid_t process) {
    char path[64];
    double pages = 0;
    snprintf(path, sizeof path, "/proc/%d/statm", process);
    FILE *file = fopen(path, "r");
    if (!file) return 0;
    if (fscanf(file, "%*s %lf", &pages) != 1) pages = 0;
    fclose(file);
    return pages * sysconf(_SC_PAGESIZE);
}

int main(int count, char **arguments) {
    if (count < 5) return 2;
    double time_limit = atof(arguments[2]), memory_limit = atof(arguments[3]);
    sigset_t awaited, original;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, SIGTERM);
    sigprocmask(SIG_BLOCK, &awaited, &original);
    prctl(PR_SET_PDEATHSIG, SIGTERM);

    double start = now();
    pid_t child = fork();
    if (child < 0) return 2;
    if (child == 0) {
        setpgid(0, 0);
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        sigprocmask(SIG_SETMASK, &original, NULL);
        execvp(arguments[4], arguments + 4);
        perror(arguments[4]);
        _exit(127);
    }
    setpgid(child, child);

    /* The child's end wakes this loop at once; the interval is only that of the limits. */
    const struct timespec interval = {0, 50 * 1000 * 1000};
    const char *ending = NULL;
    struct rusage usage;
    int status;
    while (wait4(child, &status, ending ? 0 : WNOHANG, &usage) != child) {
        int received = sigtimedwait(&awaited, NULL, &interval);
        if (received == SIGCHLD) continue;
        if (received == SIGTERM) ending = "signal";
        else if (now() - start > time_limit) ending = "timeout";
        else if (resident_bytes(child) > memory_limit) ending = "memory";
        if (ending) kill(-child, SIGKILL);
    }
    double seconds = now() - start;

    FILE *report = fopen(arguments[1], "w");
    if (!report) return 2;
    if (!ending) ending = WIFEXITED(status) ? "exit" : "signal";
    fprintf(report, "%s %d %.6f %ld\n", ending,
            WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status), seconds,
            usage.ru_maxrss * 1024);
    return fclose(report) ? 2 : 0;
}
