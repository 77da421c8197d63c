package io.sigdock.core.gate;

import io.sigdock.api.Listener;
import io.sigdock.api.Subscription;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One lock for each instrument, across threads and processes. The system frees the file lock of a process that dies. */
public final class ChangeLocks {
    private static final Logger LOG = LoggerFactory.getLogger(ChangeLocks.class);
    private static final long POLL_MILLIS = 10;

    private final LockFolder folder;
    private final Map<String, InstrumentLock> locks = new ConcurrentHashMap<>();

    public ChangeLocks(LockFolder folder) {
        this.folder = folder;
    }

    /**
     * Takes the lock, which the same thread may take again.
     *
     * @param whileWaiting is called between tries, and ends the wait by throwing
     */
    public Subscription take(String key, Listener listener, Runnable whileWaiting) throws InterruptedException {
        InstrumentLock lock = locks.computeIfAbsent(key, InstrumentLock::new);
        while (!lock.threads.tryLock() && !lock.threads.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            whileWaiting.run();
        }
        boolean taken = false;
        try {
            while (lock.threads.getHoldCount() == 1 && !lock.tryLockFile(listener)) {
                whileWaiting.run();
                Thread.sleep(POLL_MILLIS);
            }
            taken = true;
            return lock::unlock;
        } finally {
            if (!taken) {
                lock.threads.unlock();
            }
        }
    }

    public boolean isHeldByAnother(String key) {
        if (!locks.containsKey(key) && Files.notExists(folder.file(key, "lock"))) {
            return false;
        }
        InstrumentLock lock = locks.computeIfAbsent(key, InstrumentLock::new);
        if (!lock.threads.tryLock()) {
            return true;
        }
        try {
            return lock.threads.getHoldCount() == 1 && !lock.tryLockFile(note -> {});
        } finally {
            lock.unlock();
        }
    }

    private final class InstrumentLock {
        private final ReentrantLock threads = new ReentrantLock();
        private final String key;
        private final String claim;
        private @Nullable FileChannel file;

        InstrumentLock(String key) {
            this.key = key;
            claim = "sigdock.lock." + folder.file(key, "lock").toAbsolutePath();
        }

        boolean tryLockFile(Listener listener) {
            if (LockFolder.isLocal(key)) {
                return true;
            }
            // Closing any channel to a file frees the whole process's lock on it. So of several sigdocks in one
            // process, which share no classes, only the one that has claimed this property may open the file.
            if (System.getProperties().putIfAbsent(claim, "held") != null) {
                return false;
            }
            try {
                FileChannel opened = folder.openForWriting(folder.file(key, "lock"));
                file = opened;
                if (opened.tryLock() != null) {
                    return true;
                }
                closeFile();
                return false;
            } catch (IOException e) {
                closeFile();
                listener.note(folder.warning(e));
                return true;
            }
        }

        private void closeFile() {
            try (FileChannel opened = file) {
                file = null;
            } catch (IOException e) {
                // The lock ends with the descriptor, even if closing reports an error.
                LOG.debug("cannot close a lock file", e);
            } finally {
                System.getProperties().remove(claim);
            }
        }

        void unlock() {
            if (threads.getHoldCount() == 1 && file != null) {
                closeFile();
            }
            threads.unlock();
        }
    }
}
