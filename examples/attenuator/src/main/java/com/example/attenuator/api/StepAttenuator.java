package com.example.attenuator.api;

import io.sigdock.api.Instrument;
import io.sigdock.api.quantity.Decibels;

/** A programmable step attenuator. It has a package of its own, because a host program shares whole packages. */
public interface StepAttenuator extends Instrument {
    Decibels attenuation();

    /**
     * Sets the attenuation, and reads it back.
     *
     * @throws io.sigdock.api.BadInputException if the attenuator has no such step; nothing is sent then
     */
    void setAttenuation(Decibels value);
}
