/* The part of VXI-11 that the test server serves, for rpcgen. */
struct link_request { int client; bool lock; unsigned lock_timeout; string device<>; };
struct link_reply { int error; int link; unsigned short abort_port; unsigned largest; };
struct write_request { int link; unsigned io_timeout; unsigned lock_timeout; int flags; opaque data<>; };
struct write_reply { int error; unsigned size; };
struct read_request { int link; unsigned size; unsigned io_timeout; unsigned lock_timeout; int flags; char terminator; };
struct read_reply { int error; int reason; opaque data<>; };
struct generic_request { int link; int flags; unsigned lock_timeout; unsigned io_timeout; };
struct status_reply { int error; unsigned char status; };

program CORE {
    version CORE_VERSION {
        link_reply create_link(link_request) = 10;
        write_reply write_data(write_request) = 11;
        read_reply read_data(read_request) = 12;
        status_reply read_status(generic_request) = 13;
        int clear(generic_request) = 15;
        int destroy_link(int) = 23;
    } = 1;
} = 0x0607AF;
