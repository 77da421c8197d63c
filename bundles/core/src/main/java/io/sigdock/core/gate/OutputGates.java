package io.sigdock.core.gate;

/** What the output gates of one sigdock share. */
public record OutputGates(LockFolder folder, ChangeLocks locks, OffRecords offs, Requests requests) {
    public static OutputGates in(LockFolder folder) {
        return new OutputGates(folder, new ChangeLocks(folder), new OffRecords(folder), new Requests());
    }
}
