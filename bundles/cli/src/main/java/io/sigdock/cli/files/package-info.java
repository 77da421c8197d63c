/** The commands for a generator's files, user data and backups. */
@NullMarked
package io.sigdock.cli.files;

import org.jspecify.annotations.NullMarked;
