/* The calls that linux-gpib and NI-488.2 share: board 0, with one instrument at address 19. */
#include "instrument.h"

enum { ERR = 0x8000, TIMO = 0x4000, END = 0x2000, RQS = 0x800, CMPL = 0x100, ENOL = 2, EABO = 6, ENEB = 7 };
static const int MILLISECONDS[] = {0, 1, 1, 1, 1, 1, 3, 10, 30, 100, 300, 1000, 3000, 10000, 30000, 100000, 300000, 1000000};
static __thread int status, error, count;
static int primary_of[512];

static int done(int bits) { return status = CMPL | bits; }
static int fail(int code, int bits) { error = code; return done(ERR | bits); }
int ThreadIbsta(void) { return status; }
int ThreadIberr(void) { return error; }
int ThreadIbcnt(void) { return count; }

int ibdev(int board, int primary, int secondary, int timeout, int eoi, int eos) {
    if (board != 0) { fail(ENEB, 0); return -1; }
    int ud = device_open();
    primary_of[ud] = primary;
    devices[ud].timeout_ms = MILLISECONDS[timeout];
    devices[ud].sends_end = eoi;
    note("secondary", secondary);
    return ud;
}

int ibconfig(int ud, int option, int value) {
    if (option == 3) devices[ud].timeout_ms = MILLISECONDS[value];
    if (option == 4) devices[ud].sends_end = value;
    return done(0);
}

int ibwrt(int ud, const void *data, long length) {
    if (primary_of[ud] != 19) return fail(ENOL, 0);
    device_write(&devices[ud], data, count = length);
    return done(0);
}

int ibrd(int ud, void *into, long most) {
    count = device_read(&devices[ud], into, most);
    return devices[ud].saw_end ? done(END) : count == most ? done(0) : fail(EABO, TIMO);
}

int ibask(int ud, int option, int *value) { *value = 0; return ud == 0 ? done(0) : fail(ENEB, 0); }
int ibln(int ud, int primary, int secondary, short *found) { *found = primary == 0 || primary == 19; return done(0); }
int ibrsp(int ud, char *result) { *result = status_byte(); return done(0); }
int ibwait(int ud, int mask) { return done(await_request(devices[ud].timeout_ms) ? mask & RQS : TIMO); }
int ibonl(int ud, int online) { device_close(&devices[ud]); return done(0); }
int ibclr(int ud) { device_clear(&devices[ud]); return done(0); }
int ibtrg(int ud) { note("trigger", 0); return done(0); }
int ibloc(int ud) { note("local", 0); return done(0); }
void EnableRemote(int board, const unsigned short *list) { note("remote", list[1] == 0xFFFF ? list[0] : -1); done(0); }
void SetRWLS(int board, const unsigned short *list) { note("lockout", list[1] == 0xFFFF ? list[0] : -1); done(0); }
void SendIFC(int board) { note("abort", board); done(0); }
