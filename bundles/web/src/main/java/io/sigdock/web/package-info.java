/** Starts and stops the lab controller. */
@NullMarked
package io.sigdock.web;

import org.jspecify.annotations.NullMarked;
