/** Finds drivers and services, and starts the bundles that provide them. */
@NullMarked
package io.sigdock.core.service;

import org.jspecify.annotations.NullMarked;
