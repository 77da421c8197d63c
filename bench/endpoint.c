/* An instrument that costs next to nothing, on loopback: a raw socket on 5025, and VXI-11 with its portmapper on 111.
 * With "loop N" it is the quickest client that there can be instead. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define IDENTITY "Agilent Technologies, N5182A, MY1, A.01.86"

static struct { char key[40], value[80]; } state[99] = {
    {"*IDN", IDENTITY}, {"*OPT", "506,654,019"}, {":SYST:ERR", "+0,\"No error\""}, {":FREQ", "1E9"}, {":POW", "-50"},
    {":OUTP", "0"}, {":UNIT:POW", "DBM"}, {":FREQ:MODE", "CW"}, {":POW:MODE", "FIX"}, {":FREQ MIN", "1E5"},
    {":FREQ MAX", "6E9"}, {":POW MIN", "-144"}, {":POW MAX", "13"}, {":RAD:ARB:SCL:RATE MIN", "100"},
    {":RAD:ARB:SCL:RATE MAX", "125E6"}, {":MMEM:CAT \"WFM1:\"", "0,320000000"}};

static char *setting(const char *key) {
    int n = 0;
    while (n < 98 && state[n].key[0] && strcmp(state[n].key, key)) n++;
    if (!state[n].key[0]) snprintf(state[n].key, sizeof state[n].key, "%s", key);
    return state[n].value;
}

static void serve_socket(int client) {
    static char line[1 << 16], reply[1 << 16], data[1 << 20];
    FILE *in = fdopen(client, "r");
    for (int length = 0, c; (c = getc_unlocked(in)) >= 0;) {
        if (c == '#') {
            char digits[10] = {0};
            long size = fread(digits, getc(in) - '0', 1, in) ? atol(digits) : 0;
            for (long left = size; left > 0 && !feof(in);) left -= fread(data, 1, left < sizeof data ? left : sizeof data, in);
            sprintf(setting(":MMEM:CAT \"WFM1:\""), "0,320000000,\"noise,WFM1,%ld\"", size);
            length = 0;
        } else if (c != '\n') {
            line[length++ & 0xFFFF] = c;
        } else {
            char *end = reply;
            line[length & 0xFFFF] = 0;
            for (char *unit = strtok(line, ";"); unit; unit = strtok(NULL, ";")) {
                char *mark = strchr(unit, '?'), *value = strchr(unit, ' ');
                if (mark) {
                    memmove(mark, mark + 1, strlen(mark));
                    end = stpcpy(stpcpy(end, setting(unit)), ";");
                } else if (value) {
                    *value++ = 0;
                    snprintf(setting(unit), 80, "%s", !strcmp(value, "ON") ? "1" : !strcmp(value, "OFF") ? "0" : value);
                }
            }
            if (end > reply) {
                end[-1] = '\n';
                write(client, reply, end - reply);
            }
            length = 0;
        }
    }
}

/* The portmapper and the core channel on one port. Every read gives the identity. */
static void serve_rpc(int client) {
    FILE *in = fdopen(client, "r");
    for (uint32_t mark, call[1024]; fread(&mark, 4, 1, in) && (ntohl(mark) & 0xFFFF) < sizeof call && fread(call, ntohl(mark) & 0xFFFF, 1, in);) {
        uint32_t reply[32] = {0, call[0], htonl(1)}, *result = reply + 7, words = 1;
        switch (ntohl(call[5])) {
        case 3: result[0] = htonl(111); break;
        case 10: result[3] = htonl(4096), words = 4; break;
        case 11: result[1] = call[14], words = 2; break;
        case 12:
            result[1] = htonl(4), result[2] = htonl(sizeof IDENTITY), words = 3 + (sizeof IDENTITY + 3) / 4;
            memcpy(result + 3, IDENTITY "\n", sizeof IDENTITY);
        }
        reply[0] = htonl(0x80000000 | 4 * (6 + words));
        write(client, reply, 4 * (7 + words));
    }
}

int main(int count, char **arguments) {
    int on = 1, looping = count > 2, rpc = count == 2, handle = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in address = {AF_INET, htons(rpc ? 111 : 5025), {htonl(INADDR_LOOPBACK)}};
    setsockopt(handle, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (looping) {
        char reply[99];
        if (connect(handle, (void *) &address, sizeof address)) return 1;
        for (long left = atol(arguments[2]); left > 0; left--)
            if (write(handle, "*IDN?\n", 6) != 6 || read(handle, reply, sizeof reply) != sizeof IDENTITY) return 1;
        return 0;
    }
    signal(SIGCHLD, SIG_IGN);
    if (bind(handle, (void *) &address, sizeof address) || listen(handle, 9)) return 1;
    for (int client; (client = accept(handle, NULL, NULL)) >= 0; close(client)) {
        if (!fork()) {
            (rpc ? serve_rpc : serve_socket)(client);
            return 0;
        }
    }
}
