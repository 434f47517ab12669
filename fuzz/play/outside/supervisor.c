/* The supervisor is forked from a process that may have threads, so it makes system calls only. */
#include "fuzz/play/outside/supervisor.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAMS = 3, LIFELINE = 3, CANNOT_RUN = 127 };

static pid_t parent_of(int processes, const char *name)
{
    char text[512] = {0};
    const int folder = openat(processes, name, O_RDONLY | O_DIRECTORY);
    const int file = openat(folder, "stat", O_RDONLY);
    const ssize_t size = read(file, text, sizeof text - 1);
    close(file);
    close(folder);
    /* The line reads "PID (NAME) STATE PARENT ...", and the name may hold anything. */
    const char *name_end = size > 0 ? strrchr(text, ')') : NULL;
    return name_end != NULL ? (pid_t)strtol(name_end + strlen(") S"), NULL, 10) : 0;
}

static bool kill_children(void)
{
    _Alignas(struct dirent64) char entries[4096];
    const int processes = open("/proc", O_RDONLY | O_DIRECTORY);
    bool killed = false;
    ssize_t size = 0;
    while ((size = getdents64(processes, entries, sizeof entries)) > 0) {
        for (ssize_t offset = 0; offset < size;) {
            const struct dirent64 *entry = (const void *)(entries + offset);
            const pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
            if (process > 0 && parent_of(processes, entry->d_name) == getpid()) {
                killed |= kill(process, SIGKILL) == 0;
            }
            offset += entry->d_reclen;
        }
    }
    close(processes);
    return killed;
}

/* Those that left the command's process group become the supervisor's children as their parents
 * die. */
static void end_descendants(pid_t command)
{
    kill(-command, SIGKILL);
    pid_t reaped = 0;
    while ((reaped = waitpid(-1, NULL, WNOHANG)) >= 0) {
        if (reaped == 0 && (!kill_children() || wait(NULL) < 0)) {
            return;
        }
    }
}

_Noreturn static void run_command(const char *command)
{
    sigset_t none;
    sigemptyset(&none);
    setpgid(0, 0);
    close(LIFELINE);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGALRM, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(CANNOT_RUN);
}

/* Returns when the command has ended, having reported how, or when the lifeline is closed. */
static void watch(pid_t command)
{
    sigset_t deaths;
    sigemptyset(&deaths);
    sigaddset(&deaths, SIGCHLD);
    struct pollfd events[] = {{LIFELINE, POLLIN, 0}, {signalfd(-1, &deaths, 0), POLLIN, 0}};
    struct signalfd_siginfo death;
    while (poll(events, 2, -1) > 0 && events[0].revents == 0 &&
           read(events[1].fd, &death, sizeof death) > 0) {
        int status = 0;
        for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
            if (ended == command) {
                send(LIFELINE, &status, sizeof status, MSG_NOSIGNAL);
                return;
            }
        }
    }
}

_Noreturn static void keep(const char *command, const int streams[STREAMS], int lifeline)
{
    setsid();
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    signal(SIGCHLD, SIG_DFL);

    /* By way of high numbers, since a descriptor may now sit where another must go. */
    int kept[] = {streams[0], streams[1], streams[2], lifeline};
    for (int index = 0; index <= LIFELINE; index++) {
        kept[index] = fcntl(kept[index], F_DUPFD, LIFELINE + 1);
    }
    for (int index = 0; index <= LIFELINE; index++) {
        dup2(kept[index], index);
    }
    closefrom(LIFELINE + 1);

    const pid_t process = _Fork();
    if (process == 0) {
        run_command(command);
    }
    for (int index = 0; index < STREAMS; index++) {
        close(index);
    }
    if (process > 0) {
        watch(process);
        end_descendants(process);
    }
    _exit(0);
}

bool supervisor_start(supervisor *self, const char *command, const int streams[STREAMS])
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return false;
    }
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const pid_t process = _Fork();
    if (process == 0) {
        keep(command, streams, ends[1]);
    }
    const int cause = errno;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        errno = cause;
        return false;
    }
    *self = (supervisor){process, ends[0]};
    return true;
}

bool supervisor_stop(supervisor *self, int milliseconds, int *status)
{
    struct pollfd report = {self->lifeline, POLLIN, 0};
    int ready = 0;
    do {
        ready = poll(&report, 1, milliseconds);
    } while (ready < 0 && errno == EINTR && (milliseconds /= 2) > 0);
    const bool ended = ready > 0 && read(self->lifeline, status, sizeof *status) == sizeof *status;
    close(self->lifeline);
    while (waitpid(self->process, NULL, 0) < 0 && errno == EINTR) {
    }
    return ended;
}
