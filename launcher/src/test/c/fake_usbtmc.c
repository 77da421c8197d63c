/* Stands in for libc over the usbtmc driver. The request numbers are the kernel header's, and any other is refused. */
#include <errno.h>
#include <linux/ioctl.h>
#include <linux/usb/tmc.h>
#include "instrument.h"

int tmc_open(const char *path, int flags) __asm__("open");
int tmc_close(int fd) __asm__("close");
int tmc_ioctl(int fd, unsigned long request, void *argument) __asm__("ioctl");
ssize_t tmc_write(int fd, const void *data, size_t count) __asm__("write");
ssize_t tmc_read(int fd, void *into, size_t most) __asm__("read");

static int fail(int code) { errno = code; return -1; }

int tmc_open(const char *path, int flags) { return strcmp(path, "/dev/usbtmc3") ? fail(EACCES) : device_open(); }
int tmc_close(int fd) { device_close(&devices[fd]); return 0; }
ssize_t tmc_write(int fd, const void *data, size_t count) { device_write(&devices[fd], data, count); return count; }

ssize_t tmc_read(int fd, void *into, size_t most) {
    size_t count = device_read(&devices[fd], into, most);
    return count > 0 ? (ssize_t)count : fail(ETIMEDOUT);
}

int tmc_ioctl(int fd, unsigned long request, void *argument) {
    struct device *d = &devices[fd];
    __u8 *byte = argument;
    __u32 *word = argument;
    switch (request) {
    case USBTMC_IOCTL_SET_TIMEOUT: if (*word < 100) return fail(EINVAL); d->timeout_ms = *word; break;
    case USBTMC_IOCTL_EOM_ENABLE: d->sends_end = *byte; break;
    case USBTMC_IOCTL_MSG_IN_ATTR: *byte = d->saw_end; break;
    case USBTMC_IOCTL_AUTO_ABORT: break;
    case USBTMC_IOCTL_CLEAR: device_clear(d); break;
    case USBTMC488_IOCTL_GET_CAPS:
        *byte = USBTMC488_CAPABILITY_TRIGGER | USBTMC488_CAPABILITY_REN_CONTROL | USBTMC488_CAPABILITY_488_DOT_2 | USBTMC488_CAPABILITY_SR1;
        break;
    case USBTMC488_IOCTL_READ_STB: *byte = status_byte(); break;
    case USBTMC488_IOCTL_WAIT_SRQ: return await_request(*word) ? 0 : fail(ETIMEDOUT);
    case USBTMC488_IOCTL_REN_CONTROL: note("remote", *byte); break;
    case USBTMC488_IOCTL_GOTO_LOCAL: note("local", 0); break;
    case USBTMC488_IOCTL_LOCAL_LOCKOUT: note("lockout", 0); break;
    case USBTMC488_IOCTL_TRIGGER: note("trigger", 0); break;
    default: return fail(EBADRQC);
    }
    return 0;
}
