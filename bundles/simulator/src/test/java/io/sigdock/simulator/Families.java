package io.sigdock.simulator;

import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.family.esg.SimulatedEsg;
import io.sigdock.family.mxg.SimulatedMxg;
import io.sigdock.family.psg.SimulatedPsg;
import java.util.List;

/** The shipped simulated models. */
final class Families {
    static final List<SimulatedFamily> ALL = List.of(new SimulatedMxg(), new SimulatedEsg(), new SimulatedPsg());
    static final SimulatedModels MODELS = new SimulatedModels(() -> ALL, null);

    private Families() {}
}
