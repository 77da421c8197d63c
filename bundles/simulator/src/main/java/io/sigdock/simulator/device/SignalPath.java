package io.sigdock.simulator.device;

import io.sigdock.simulator.device.model.EmissionReport;
import io.sigdock.simulator.device.subsystem.Arb;
import io.sigdock.simulator.device.subsystem.BasebandFormats;
import io.sigdock.simulator.device.subsystem.IqCommands;
import io.sigdock.simulator.device.subsystem.ModulationCommands;
import io.sigdock.simulator.device.subsystem.OutputCommands;
import io.sigdock.simulator.device.subsystem.SweepSettings;
import io.sigdock.simulator.device.subsystem.UserDataCommands;
import java.util.Optional;

/** Works out which settings reach the RF output. With RF off, it describes what RF on would give. */
record SignalPath(
        OutputCommands output,
        SweepSettings plan,
        ModulationCommands modulations,
        UserDataCommands userData,
        Optional<IqCommands> iq,
        Optional<Arb> arb) {
    String describe() {
        EmissionReport emissionReport = new EmissionReport();
        plan.describe(emissionReport);
        emissionReport.put("rf", output.rf().get() ? "on" : "off");
        emissionReport.put("waveform", "none");
        output.leveling().describe(emissionReport);
        boolean modulated = output.modulation().get();
        String format = modulated ? iq.map(IqCommands::formatOnAir).orElse("") : "";
        if (format.equals(BasebandFormats.PLAYER)) {
            arb.orElseThrow().describe(emissionReport);
        }
        if (modulated) {
            modulations.describe(emissionReport);
            iq.ifPresent(modulator -> modulator.describe(emissionReport));
        }
        userData.describe(emissionReport, !format.isEmpty());
        return emissionReport.toString();
    }
}
