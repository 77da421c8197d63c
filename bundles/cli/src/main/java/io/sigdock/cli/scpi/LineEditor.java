package io.sigdock.cli.scpi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Lines from a terminal, through JLine. */
final class LineEditor implements ShellCommand.Lines {
    private final Terminal terminal;
    private final LineReader reader;
    private final String prompt;

    private LineEditor(Terminal terminal, String prompt, Path history, List<String> commands) {
        this.terminal = terminal;
        this.prompt = prompt;
        if (terminal.getWidth() == 0) {
            // A serial console does not know its size, and JLine would show nothing.
            terminal.setSize(new Size(80, 24));
        }
        reader = LineReaderBuilder.builder()
                .terminal(terminal)
                // Quotes, backslashes and exclamation marks go to the instrument unchanged.
                .parser(new DefaultParser().quoteChars(new char[0]).escapeChars(new char[0]))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .variable(LineReader.HISTORY_FILE, history)
                .completer((unused, line, candidates) -> ScpiHeaderCompleter.complete(line.word(), commands)
                        .forEach(text -> candidates.add(new Candidate(text, text, null, null, null, null, false))))
                .build();
    }

    /** Nothing if input does not come from a terminal. */
    static Optional<ShellCommand.Lines> open(String prompt, Path history, List<String> commands) throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        // Where JLine looks for its providers.
        thread.setContextClassLoader(Terminal.class.getClassLoader());
        try {
            return Optional.of(new LineEditor(
                    TerminalBuilder.builder()
                            .system(true)
                            .ffm(false)
                            .jna(false)
                            .dumb(false)
                            .build(),
                    prompt,
                    history,
                    commands));
        } catch (IllegalStateException noTerminal) {
            return Optional.empty();
        } finally {
            thread.setContextClassLoader(usual);
        }
    }

    @Override
    public @Nullable String next() {
        try {
            return reader.readLine(prompt);
        } catch (UserInterruptException controlC) {
            return "";
        } catch (EndOfFileException controlD) {
            return null;
        }
    }

    @Override
    public void close() throws IOException {
        terminal.close();
    }
}
