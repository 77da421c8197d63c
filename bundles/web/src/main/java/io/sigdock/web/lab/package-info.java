/** The site's instruments, kept connected and watched. */
@NullMarked
package io.sigdock.web.lab;

import org.jspecify.annotations.NullMarked;
