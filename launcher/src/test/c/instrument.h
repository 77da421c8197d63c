/* What the fake drivers share: a device with END semantics, played by a simulator's raw socket at PORT. */
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

struct device {
    int socket, timeout_ms, sends_end, saw_end;
    char *message, reply[65536];
    size_t message_length, reply_start, reply_end;
    long digits, length, block_left;
};

static struct device devices[512];
static int devices_made;

static void note(const char *what, int value) {
    FILE *log = fopen(LOG, "a");
    fprintf(log, "%s %d\n", what, value);
    fclose(log);
}

static int dial(void) {
    struct sockaddr_in simulator = {AF_INET, htons(PORT), {htonl(INADDR_LOOPBACK)}};
    int fd = socket(AF_INET, SOCK_STREAM, 0), on = 1;
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    connect(fd, (struct sockaddr *)&simulator, sizeof simulator);
    return fd;
}

/* Descriptors start above those of GPIB boards. */
static int device_open(void) {
    int number = 16 + __sync_fetch_and_add(&devices_made, 1) % 490;
    devices[number] = (struct device){.socket = dial(), .timeout_ms = 1000, .sends_end = 1};
    note("open", 0);
    return number;
}

static void device_close(struct device *d) {
    syscall(SYS_close, d->socket);
    note("close", 0);
}

static void device_clear(struct device *d) {
    syscall(SYS_close, d->socket);
    *d = (struct device){.socket = dial(), .timeout_ms = d->timeout_ms, .sends_end = d->sends_end};
    note("clear", 0);
}

/* Nothing moves before END, and END always ends the message, so a misplaced one shows. */
static void device_write(struct device *d, const void *data, size_t count) {
    d->message = realloc(d->message, d->message_length + count + 1);
    memcpy(d->message + d->message_length, data, count);
    d->message_length += count;
    if (d->sends_end) {
        d->message[d->message_length++] = '\n';
        send(d->socket, d->message, d->message_length, MSG_NOSIGNAL);
        d->message_length = 0;
    }
}

static int ends_reply(struct device *d, char c) {
    if (d->block_left > 0) {
        d->block_left--;
    } else if (d->digits < 0) {
        d->digits = c - '0';
        d->length = 0;
    } else if (d->digits > 0) {
        d->length = 10 * d->length + c - '0';
        d->block_left = --d->digits == 0 ? d->length : 0;
    } else if (c == '#') {
        d->digits = -1;
    } else {
        return c == '\n';
    }
    return 0;
}

/* Returns fewer bytes than asked only at END or after a timeout. */
static size_t device_read(struct device *d, char *into, size_t most) {
    size_t count = 0;
    for (d->saw_end = 0; count < most && !d->saw_end; count++) {
        if (d->reply_start == d->reply_end) {
            struct pollfd wait = {d->socket, POLLIN, 0};
            ssize_t got = poll(&wait, 1, d->timeout_ms) == 1 ? recv(d->socket, d->reply, sizeof d->reply, 0) : 0;
            if (got <= 0) break;
            d->reply_start = 0;
            d->reply_end = got;
        }
        into[count] = d->reply[d->reply_start++];
        d->saw_end = ends_reply(d, into[count]);
    }
    return count;
}

static int status_byte(void) {
    char reply[16] = "";
    int fd = dial();
    send(fd, "*STB?\n", 6, MSG_NOSIGNAL);
    recv(fd, reply, sizeof reply - 1, 0);
    syscall(SYS_close, fd);
    return atoi(reply);
}

static int await_request(int timeout_ms) {
    if (status_byte() & 0x40) return 1;
    usleep(1000 * timeout_ms);
    return 0;
}
