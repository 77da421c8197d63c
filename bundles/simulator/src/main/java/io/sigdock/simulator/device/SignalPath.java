package io.sigdock.simulator.device;

import java.util.Optional;

/** Works out which settings reach the RF output. With RF off, it describes what RF on would give. */
record SignalPath(
        OutputCommands output,
        SweepPlan plan,
        ModulationCommands modulations,
        UserDataCommands userData,
        Optional<IqCommands> iq,
        Optional<Arb> arb) {
    String describe() {
        Air air = new Air();
        plan.describe(air);
        air.put("rf", output.rf().get() ? "on" : "off");
        air.put("waveform", "none");
        output.leveling().describe(air);
        boolean modulated = output.modulation().get();
        String format = modulated ? iq.map(IqCommands::formatOnAir).orElse("") : "";
        if (format.equals(BasebandFormats.PLAYER)) {
            arb.orElseThrow().describe(air);
        }
        if (modulated) {
            modulations.describe(air);
            iq.ifPresent(modulator -> modulator.describe(air));
        }
        userData.describe(air, !format.isEmpty());
        return air.toString();
    }
}
