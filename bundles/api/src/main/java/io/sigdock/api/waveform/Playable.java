package io.sigdock.api.waveform;

/** What a step of a sequence plays. */
public sealed interface Playable permits Sequence, Sequence.Segment {}
