package io.sigdock.core.gate;

/** What the output gates of one sigdock share. */
public record Gates(LockFolder folder, ChangeLocks locks, OffRecords offs, Requests requests) {
    public static Gates in(LockFolder folder) {
        return new Gates(folder, new ChangeLocks(folder), new OffRecords(folder), new Requests());
    }
}
