package io.sigdock.files;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.fixture.TestDock;

/** Waveforms that the safety tests share. */
final class TestWaveforms {
    static final Waveforms WAVEFORMS = TestDock.start().service(Waveforms.class);
    static final Waveform TONE = WAVEFORMS.make(new Recipe.Tone(Frequency.mhz(1)), LoadOptions.DEFAULT);

    private TestWaveforms() {}
}
