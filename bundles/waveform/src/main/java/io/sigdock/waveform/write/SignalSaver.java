package io.sigdock.waveform.write;

import io.sigdock.api.spi.SignalWriter;
import io.sigdock.api.waveform.Signal;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.AtomicFiles;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.dsp.ComposedSignal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Saves a waveform with its side files, all or none, and never over one of its sources. */
public final class SignalSaver {
    private SignalSaver() {}

    private record Saving(Path file, Waveform waveform, AtomicFiles files, List<String> notes)
            implements SignalWriter.Job {
        @Override
        public Signal.Samples values() throws IOException {
            return ComposedSignal.of(waveform.signal())
                    .times(waveform.scaleWasAsked() ? waveform.gain() / Waveform.FULL_SCALE : 1)
                    .read();
        }

        @Override
        public OutputStream create(Path output) throws IOException {
            return files.create(output, file);
        }

        @Override
        public void note(String text) {
            notes.add(text);
        }
    }

    /** Returns the notes. {@code force} lets a side file be replaced that does not belong to {@code file} alone. */
    public static List<String> save(SignalWriter writer, Waveform waveform, Path file, boolean force) {
        try (AtomicFiles files = new AtomicFiles(waveform.sources())) {
            List<String> notes = new ArrayList<>();
            writer.write(new Saving(file, waveform, files, notes));
            notes.addAll(files.commit(force));
            return List.copyOf(notes);
        } catch (IOException e) {
            throw MessageText.cannot("write", file, e);
        }
    }
}
