/* A LAN-to-GPIB gateway on libtirpc, which takes small pieces only. */
#include "instrument.h"
#include "vxi11.h"

enum { LARGEST = 1024 };

link_reply *create_link_1_svc(link_request *call, struct svc_req *unused) {
    static link_reply reply;
    reply = strcmp(call->device, "gpib0,19") ? (link_reply){3} : (link_reply){0, device_open(), 0, LARGEST};
    return &reply;
}

write_reply *write_data_1_svc(write_request *call, struct svc_req *unused) {
    static write_reply reply;
    reply = call->data.data_len > LARGEST ? (write_reply){5} : (write_reply){0, call->data.data_len};
    devices[call->link].sends_end = call->flags & 8;
    device_write(&devices[call->link], call->data.data_val, reply.size);
    return &reply;
}

read_reply *read_data_1_svc(read_request *call, struct svc_req *unused) {
    static read_reply reply;
    static char data[30001];
    struct device *d = &devices[call->link];
    d->timeout_ms = call->io_timeout;
    size_t count = device_read(d, data, call->size < sizeof data ? call->size : sizeof data);
    reply = (read_reply){count == 0 ? 15 : 0, d->saw_end ? 4 : 0, {count, data}};
    return &reply;
}

status_reply *read_status_1_svc(generic_request *call, struct svc_req *unused) {
    static status_reply reply;
    reply.status = status_byte();
    return &reply;
}

static int no_error;
int *clear_1_svc(generic_request *call, struct svc_req *unused) { device_clear(&devices[call->link]); return &no_error; }
int *destroy_link_1_svc(int *link, struct svc_req *unused) { device_close(&devices[*link]); return &no_error; }
