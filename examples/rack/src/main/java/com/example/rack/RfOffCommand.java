package com.example.rack;

import io.sigdock.api.SigdockException;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import org.osgi.service.component.annotations.Component;

/** {@code sigdock rf-off TARGET...}. A generator that fails does not keep the others on. */
@Component
@SigdockCommand(name = "rf-off", summary = "Switch RF off on several generators")
public final class RfOffCommand implements Command {
    @Override
    public int run(Invocation invocation) {
        if (invocation.arguments().isEmpty() || invocation.arguments().contains("--help")) {
            invocation.out().println("Usage: sigdock rf-off TARGET...");
            return invocation.arguments().isEmpty() ? 2 : 0;
        }
        int exitCode = 0;
        for (String target : invocation.arguments()) {
            try (var generator = invocation.dock().open(target, SignalGenerator.class, invocation.connectOptions())) {
                generator.setOutput(false);
                invocation.out().println(generator.model() + " at " + target + ": RF off");
            } catch (SigdockException e) {
                invocation.err().println(e.getMessage());
                exitCode = Math.max(exitCode, e.exitCode());
            }
        }
        return exitCode;
    }
}
