package io.sigdock.generator;

import io.sigdock.api.generator.OutputState;

/**
 * One read-back of the output.
 *
 * @param forLimits false if the path was not asked for, because no limit was in force
 */
record OutputReading(OutputState state, LevelUnit unit, LevelPath path, boolean forLimits) {}
