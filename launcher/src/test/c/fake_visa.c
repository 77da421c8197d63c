/* A VISA with one instrument, which has a GPIB, a USB and a remote name. */
#include <stdint.h>
#include "instrument.h"

enum { MANAGER = 1, BOARD, FIND_LIST, EVENT };
static const int32_t MAX_CNT = 0x3FFF0006, TMO = 0xBFFF0015, NFOUND = 0xBFFF0011, BAD_ATTRIBUTE = 0xBFFF001D, BAD_EVENT = 0xBFFF0026;

int32_t viOpenDefaultRM(uint32_t *session) { *session = MANAGER; return 0; }

static int is_instrument(const char *name) {
    return !strcmp(name, "GPIB0::19::INSTR") || !strcmp(name, "GPIB1::19::INSTR") || !strcmp(name, "USB0::0x0957::0x1F01::MY1::INSTR")
        || !strcmp(name, "visa://server/GPIB0::19::INSTR");
}

int32_t viOpen(uint32_t manager, const char *name, uint32_t mode, uint32_t timeout, uint32_t *session) {
    *session = !strcmp(name, "GPIB0::INTFC") ? BOARD : is_instrument(name) ? device_open() : 0;
    return *session ? 0 : NFOUND;
}

int32_t viClose(uint32_t vi) { if (vi > EVENT) device_close(&devices[vi]); return 0; }

int32_t viSetAttribute(uint32_t vi, uint32_t attribute, uintptr_t state) {
    if (attribute == 0x3FFF001A) devices[vi].timeout_ms = state;
    else if (attribute == 0x3FFF0016) devices[vi].sends_end = state;
    else if (attribute != 0x3FFF0038 || state != 0) return BAD_ATTRIBUTE;
    return 0;
}

int32_t viWrite(uint32_t vi, const void *data, uint32_t length, uint32_t *count) {
    device_write(&devices[vi], data, *count = length);
    return 0;
}

int32_t viRead(uint32_t vi, void *into, uint32_t most, uint32_t *count) {
    *count = device_read(&devices[vi], into, most);
    return devices[vi].saw_end ? 0 : *count == most ? MAX_CNT : TMO;
}

int32_t viFindRsrc(uint32_t manager, const char *pattern, uint32_t *list, uint32_t *count, char *name) {
    if (strncmp(pattern, "GPIB", 4)) return NFOUND;
    *list = FIND_LIST;
    *count = 1;
    strcpy(name, "GPIB0::19::INSTR");
    return 0;
}

int32_t viWaitOnEvent(uint32_t vi, uint32_t type, uint32_t timeout, uint32_t *found, uint32_t *event) {
    *event = EVENT;
    return await_request(timeout) ? 0 : TMO;
}

int32_t viGpibControlREN(uint32_t vi, uint16_t mode) {
    note(mode == 3 ? "remote" : mode == 5 ? "lockout" : mode == 6 ? "local" : "other", 0);
    return 0;
}

int32_t viEnableEvent(uint32_t vi, uint32_t type, uint16_t how, uint32_t filter) { return type == 0x3FFF200B && how == 1 ? 0 : BAD_EVENT; }
int32_t viStatusDesc(uint32_t vi, int32_t status, char *text) { strcpy(text, "fake"); return 0; }
int32_t viReadSTB(uint32_t vi, uint16_t *status) { *status = status_byte(); return 0; }
int32_t viClear(uint32_t vi) { device_clear(&devices[vi]); return 0; }
int32_t viAssertTrigger(uint32_t vi, uint16_t protocol) { note("trigger", protocol); return 0; }
int32_t viGpibSendIFC(uint32_t vi) { note(vi == BOARD ? "abort" : "other", 0); return 0; }
int32_t viLock(uint32_t vi, uint32_t type, uint32_t timeout, const char *key, char *granted) { note("lock", type); return 0; }
int32_t viUnlock(uint32_t vi) { note("unlock", 0); return 0; }
