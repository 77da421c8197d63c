package io.sigdock.api.generator;

/**
 * Something about the output that its user should know.
 *
 * @param name a key that stays the same in later versions, such as {@code pulse} or {@code unleveled}
 * @param text for people, such as "pulse modulation is on"
 */
public record Finding(String name, String text) {}
