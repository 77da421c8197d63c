package io.sigdock.api.waveform;

/** A waveform or a sequence that a step of a sequence plays. */
public sealed interface Playable permits Sequence, Sequence.Segment {}
