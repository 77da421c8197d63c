package io.sigdock;

import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Hot swaps of the transports that have no instrument locks. */
@ParameterizedClass
@ValueSource(strings = {"telnet", "serial", "prologix", "usbtmc", "gpib", "visa"})
class TransportSwapIT extends TransportSwapBench {}
