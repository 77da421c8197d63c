package io.sigdock.simulator.device;

import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.model.Timing;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Interpreter;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import io.sigdock.simulator.scpi.ScpiSession;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Puts the generator in the state that a last user might have left, by sending it that user's commands. */
final class UsedState {
    // Most states have a few leftovers, and some have many.
    private static final double[] SHARES = {0.05, 0.1, 0.15, 0.25, 0.5};

    // For seed 0, the default: leftovers that show on every model and with every command.
    private static final Set<String> TYPICAL =
            Set.of("am", "pulse", "noise", "baseband-offset", "iq-polarity", "frequency-offset", "level-offset");

    private final Interpreter device;
    private final Hardware hardware;
    private final Timing timing;
    private String names = "";

    UsedState(Interpreter device, Hardware hardware, Timing timing) {
        this.timing = timing;
        this.device = device;
        this.hardware = hardware;
    }

    void define(CommandTable table) {
        table.command(":SIMulate:USED", 1, 1, params -> {
            try {
                apply(Units.COUNT.read(params.quantity(0)).longValueExact());
            } catch (ArithmeticException e) {
                throw new ScpiError(-224, "Illegal parameter value;the seed must be a whole number of 64 bits.");
            }
        });
        table.query(":SIMulate:USED", () -> Reply.quote(names));
    }

    void apply(long seed) {
        // Unlike Random, it gives unrelated numbers for seeds that are next to each other.
        SplittableRandom random = new SplittableRandom(seed);
        List<LeftoverCommands.Leftover> possible = LeftoverCommands.of(hardware);
        double share = SHARES[random.nextInt(SHARES.length)];
        List<LeftoverCommands.Leftover> chosen = possible.stream()
                .filter(each -> seed == 0 && TYPICAL.contains(each.name()))
                .toList();
        while (chosen.isEmpty()) {
            chosen = possible.stream()
                    .filter(each -> random.nextDouble() < share)
                    .toList();
        }
        StringBuilder messages = new StringBuilder("*RST;*CLS\n");
        for (LeftoverCommands.Leftover leftover : chosen) {
            messages.append(leftover.variants()
                            .get(random.nextInt(leftover.variants().size())))
                    .append('\n');
        }
        timing.instantly(() -> ScpiSession.sendInternal(device, messages.toString()));
        names = chosen.stream().map(LeftoverCommands.Leftover::name).collect(Collectors.joining(" "));
    }
}
