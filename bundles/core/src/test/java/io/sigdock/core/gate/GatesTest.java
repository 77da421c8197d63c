package io.sigdock.core.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Subscription;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatesTest {
    private static final String KEY = "N5182A MY1";

    @TempDir
    Path folder;

    private OnPermit permit(OutputGates gates) {
        try (Request request = gates.requests().open()) {
            return new OnPermit(gates, request, List.of(KEY), Duration.ofSeconds(1));
        }
    }

    @Test
    void anOffFromBeforeTheClockWasSetBackCancelsNothingButANewOneDoes() {
        OutputGates gates = OutputGates.in(new LockFolder(folder));
        gates.folder().write(KEY, "off", Long.toString(OffRecords.now() + TimeUnit.HOURS.toMicros(1)));
        OnPermit permit = permit(gates);
        assertThat(permit.isCancelledByOff()).isFalse();
        assertThat(gates.offs().pendingOff(List.of(KEY))).isEmpty();
        gates.offs().beginOff(List.of(KEY), Optional.empty(), note -> {}).close();
        assertThat(permit.isCancelledByOff()).isTrue();
    }

    @Test
    void withoutAUsableFolderTheGateStillWorksInTheProcessAndWarns() throws Exception {
        OutputGates gates = OutputGates.in(new LockFolder(Files.createFile(folder.resolve("a file"))));
        List<String> notes = new ArrayList<>();
        OnPermit permit = permit(gates);
        try (Subscription lock = gates.locks().take(KEY, notes::add, () -> {})) {
            gates.offs().beginOff(List.of(KEY), Optional.empty(), notes::add).close();
        }
        assertThat(permit.isCancelledByOff()).isTrue();
        assertThat(notes).hasSize(2).allMatch(note -> note.contains("SIGDOCK_LOCKS"));
    }

    @Test
    void aLinkPlantedInTheSharedFolderIsNotFollowed() throws IOException {
        LockFolder shared = new LockFolder(folder);
        Path victim = Files.writeString(folder.resolve("victim"), "precious");
        Files.createSymbolicLink(shared.file(KEY, "off"), victim);
        assertThat(shared.write(KEY, "off", "1")).isPresent();
        assertThat(victim).hasContent("precious");
    }

    @Test
    void theFilesAreOpenToEveryUser() throws IOException {
        LockFolder shared = new LockFolder(folder.resolve("new"));
        shared.write(KEY, "off", "1");
        assertThat(Files.getPosixFilePermissions(folder.resolve("new"))).hasSize(9);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(shared.file(KEY, "off"))))
                .isEqualTo("rw-rw-rw-");
    }
}
